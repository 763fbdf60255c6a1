"""The types of the keywords, which are named as the command's flags. None means left out."""

from collections.abc import Iterable, Sequence
from os import PathLike
from typing import Literal, SupportsIndex, TypeAlias, TypedDict

Path: TypeAlias = str | PathLike[str]
Tour: TypeAlias = Iterable[SupportsIndex] | Path


class _CommonKeywords(TypedDict, total=False):
    """What all the calls take."""

    metric: Literal["euclidean", "manhattan", "chebyshev", "great-circle", "haversine"] | None
    open: bool
    start: SupportsIndex | str | None
    end: SupportsIndex | str | None
    revisit: bool

    format: Literal["tsplib", "points", "matrix", "links", "json"] | None
    columns: Sequence[str] | None
    sheet: str | None
    range: str | None
    missing: float | str | None
    direction: Literal["one-way", "both-ways"] | None
    decimal: Literal["point", "comma"] | None
    encoding: str | None
    table: Literal["durations", "distances"] | None

    router: str | None
    profile: str | None
    router_timeout: float | None
    unit: Literal["ms", "ds", "s", "min", "h", "m", "km", "mi"] | None

    time_limit: float | None
    threads: int | None
    bound: bool
    p: int | None
    literal: bool
    congruence: bool


class CheckKeywords(_CommonKeywords, total=False):
    """What `check` takes, and `solve` too."""

    save_matrix: Path | None
    plot: Path | None
    tiles: str | None
    attribution: str | None


class BatchKeywords(_CommonKeywords, total=False):
    """What `solve_many` takes."""

    method: Literal["auto", "exact", "3opt", "accelerated", "popt"] | None
    effort: Literal["quick", "normal", "thorough"] | None
    seed: int | None
    target: float | None
    top: int | None
    certificate: bool

    goal: Literal["optimum", "all"] | None
    tolerance: float | None
    estimate: Literal["equal", "frequency"] | None
    trials: int | None
    max_trials: int | None
    flag: int | None
    skip: Literal["inserted", "deleted", "seen"] | None


class SolveKeywords(BatchKeywords, CheckKeywords, total=False):
    """What `solve` takes."""

    initial: Tour | None
