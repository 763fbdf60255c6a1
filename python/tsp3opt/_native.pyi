from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, TypeAlias, TypeVar, final

__all__ = [
    "Input",
    "InputWarning",
    "NoTourError",
    "Picture",
    "__version__",
    "check",
    "count",
    "solve",
    "solve_many",
]

__version__: str

_Result = TypeVar("_Result")
_Fields: TypeAlias = dict[str, Any]
_Callback: TypeAlias = Callable[..., object] | None

class InputWarning(UserWarning):
    kind: str
    place: dict[str, Any] | None
    option: dict[str, Any] | None

class NoTourError(ValueError): ...

@final
class Picture: ...

@final
class Input:
    @staticmethod
    def file(path: str) -> Input: ...
    @staticmethod
    def points(name: str, rows: object, names: list[str]) -> Input: ...
    @staticmethod
    def matrix(name: str, lengths: object, rows: list[str], columns: list[str]) -> Input: ...
    @staticmethod
    def table(name: str, rows: Iterable[Iterable[object]], headings: list[str]) -> Input: ...

def solve(
    input: Input, keywords: Mapping[str, object], callback: _Callback, spent: float
) -> _Fields: ...
def solve_many(
    inputs: Iterator[Input | Exception],
    keywords: Mapping[str, object],
    callback: _Callback,
    wrap: Callable[[_Fields], _Result],
    keeps_exceptions: bool,
) -> list[_Result | Exception]: ...
def check(
    input: Input, tour: object, keywords: Mapping[str, object], callback: _Callback, spent: float
) -> _Fields: ...
def count(n: int, p: int | None, directed: bool) -> list[str]: ...
