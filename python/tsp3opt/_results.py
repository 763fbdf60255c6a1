"""What the calls return. The fields are named as the keys of the command's JSON."""

from dataclasses import InitVar, dataclass
from typing import Any, Literal, Self

from ._native import Picture

Length = int | float
Stop = Literal["proved", "effort", "target", "rule", "trials", "time", "interrupt"]

_SHOWN_NODES = 12


def _brief(nodes: list[int]) -> str:
    if len(nodes) <= _SHOWN_NODES:
        return repr(nodes)
    return f"[{', '.join(map(str, nodes[: _SHOWN_NODES - 2]))}, ..., {nodes[-1]}]"


def _rounded(length: Length) -> str:
    return str(length) if isinstance(length, int) else repr(float(f"{length:.9g}"))


@dataclass
class WarningRecord:
    """A warning that a call gave as an `InputWarning`, kept with its result."""

    kind: str
    """What it is about, such as "degrees-as-plane". A kind's name never changes."""
    message: str
    place: dict[str, Any] | None
    """Any of "sheet", "line", "row", "columns" and "nodes". Nodes are indices from 0."""
    option: dict[str, Any] | None
    """The "name" of the keyword that settles it, and its "value" unless that is yours to choose."""


def _records(warnings: list[dict[str, Any]]) -> tuple[WarningRecord, ...]:
    return tuple(WarningRecord(**warning) for warning in warnings) if warnings else ()


class _Drawn:
    """A result that draws itself. The picture is no field, so `asdict` leaves it out."""

    _picture: Picture | str | None

    def __post_init__(self, picture: Picture | str | None) -> None:
        self._picture = picture

    def svg(self) -> str:
        """The route as an SVG picture. Raises ValueError if the nodes have no positions."""
        if self._picture is None:
            raise ValueError("a picture needs coordinates, and this network has none")
        return str(self._picture)

    def _repr_svg_(self) -> str | None:
        return None if self._picture is None else self.svg()


@dataclass(repr=False, kw_only=True)
class _Travelled:
    """What a router, a saved table or `unit` tells of a route. Whatever is unknown is None."""

    unit: str | None = None
    """The unit of `length`, such as "s" or "m"."""
    travel_time: float | None = None
    """In seconds."""
    travel_distance: float | None = None
    """In metres."""
    leg_times: list[float] | None = None
    """The seconds from each node of the tour, or of the walk, to the next."""
    leg_distances: list[float] | None = None
    """The metres likewise."""
    streets: list[list[tuple[float, float]]] | None = None
    """With `router`, each of those legs as a line of latitudes and longitudes."""


@dataclass(repr=False)
class Route(_Travelled):
    """A visiting order."""

    tour: list[int]
    """Each node once, from the start node, as indices from 0 into the input's rows."""
    length: Length
    """Summed from the input's own numbers: an int if every distance is whole."""
    labels: list[str] | None
    """The nodes' names in the same order, if they have names."""
    numbers: list[int] | None
    """A file's or a frame's own node numbers in the same order, if they are not the indices."""
    walk: list[int] | None
    """With `revisit`, every node that is passed, and back to the start if the route is closed."""
    walk_labels: list[str] | None
    """The names along the walk."""

    def _remarks(self) -> list[str]:
        return []

    def __repr__(self) -> str:
        parts = [f"length={_rounded(self.length)}", *self._remarks(), f"tour={_brief(self.tour)}"]
        return f"{type(self).__name__}({', '.join(parts)})"


@dataclass(repr=False)
class Listed(Route):
    """One of the distinct tours that `top` asks for."""

    count: int
    """How many trials ended with it."""

    def _remarks(self) -> list[str]:
        return [f"count={self.count}"]


@dataclass(repr=False)
class Solution(Route, _Drawn):
    """The shortest tour found, and what is proved about it."""

    optimal: bool
    """True only if it is proved that no tour is shorter."""
    lower_bound: Length | None
    """No tour is shorter than this. `bound=True` works for one."""
    p_optimal: int | None
    """No exchange of up to this many links shortens the tour; `nodes` if it is optimal."""
    stop: Stop
    """Why the run ended."""
    seconds: float
    """Wall time, conversion and reading included."""
    name: str
    """The network's name, if it came from a file."""
    nodes: int
    input: str
    """How the input was read, such as "14 stops, lat/lon, great-circle km"."""
    open: bool
    """Whether the route ends without returning."""
    method: str
    seed: int
    trials: int
    """The starts that were taken to a local optimum."""
    distinct: int
    """The different tours among their results."""
    miss_probability: float | None
    """The estimate of the thesis's stopping rule, which is no guarantee."""
    proof_note: str | None
    """What p-optimal means, where one-way costs, open ends or fixed links change that."""
    withheld: str | None
    """Why nothing is proved, where the numbers forbid it."""
    certificate: str | None
    """With `certificate=True`, the proof of optimality for `tsp3opt verify`, if one was found."""
    tours: list[Listed]
    """With `top`, distinct tours, the shortest first."""
    picture: InitVar[Picture | str | None] = None
    warnings: tuple[WarningRecord, ...] = ()
    """What the call warned of, even if a filter hid it."""
    unproved: str | None = None
    """What the exact search ran out of, if it gave up: "memory", "precision" or "size"."""
    within: float | None = None
    """Where a proof is on rounded lengths, how much shorter a tour it rules out may yet be."""

    @classmethod
    def _of(cls, fields: dict[str, Any]) -> Self:
        if fields["tours"]:
            fields["tours"] = [Listed(**listed) for listed in fields["tours"]]
        fields["warnings"] = _records(fields["warnings"])
        return cls(**fields)

    def _remarks(self) -> list[str]:
        remarks = [f"optimal={self.optimal}"]
        if not self.optimal and self.lower_bound is not None:
            remarks.append(f"lower_bound={_rounded(self.lower_bound)}")
        if not self.optimal:
            remarks += [f"p_optimal={self.p_optimal}", f"stop={self.stop!r}"]
        return [*remarks, f"nodes={self.nodes}"]


@dataclass(repr=False)
class Improvement(Route):
    """An exchange of links that shortens a tour, and the shorter tour."""

    gain: Length
    deleted: list[tuple[int, int]]
    inserted: list[tuple[int, int]]

    def _remarks(self) -> list[str]:
        links = f"deleted={self.deleted}, inserted={self.inserted}"
        return [f"gain={_rounded(self.gain)}", links]


@dataclass(repr=False)
class Check(_Travelled, _Drawn):
    """The verdict on a tour. It is true if the tour is proved p-optimal.

    Its picture is of the shorter tour if one was found, and otherwise of the tour given.
    """

    length: Length
    """The length of the tour given."""
    p: int
    p_optimal: bool | None
    """None if the time ran out, the callback cancelled, or the proof is withheld."""
    p_proved: int | None
    """The largest p proved."""
    improvement: Improvement | None
    optimal: bool
    lower_bound: Length | None
    trials: int | None
    """The trial tours that the thesis's enumeration measured, if it was run."""
    proof_note: str | None
    withheld: str | None
    seconds: float
    picture: InitVar[Picture | str | None] = None
    warnings: tuple[WarningRecord, ...] = ()
    """What the call warned of, even if a filter hid it."""
    within: float | None = None
    """Where a proof is on rounded lengths, how much shorter a tour it rules out may yet be."""

    @classmethod
    def _of(cls, fields: dict[str, Any]) -> Self:
        if fields["improvement"]:
            fields["improvement"] = Improvement(**fields["improvement"])
        fields["warnings"] = _records(fields["warnings"])
        return cls(**fields)

    def __bool__(self) -> bool:
        return self.p_optimal is True

    def __repr__(self) -> str:
        parts = [f"length={_rounded(self.length)}", f"p={self.p}", f"p_optimal={self.p_optimal}"]
        if self.optimal:
            parts.append("optimal=True")
        elif self.lower_bound is not None:
            parts.append(f"lower_bound={_rounded(self.lower_bound)}")
        if self.improvement:
            parts.append(f"improvement={self.improvement!r}")
        elif not self:
            parts.append(f"p_proved={self.p_proved}")
        return f"Check({', '.join(parts)})"


@dataclass(repr=False)
class Progress:
    """How far a run has come, as its callback is told."""

    stage: str
    """What is being done, in a word or two."""
    done: float | None
    """The share of this stage that is done, from 0 to 1, where it can be told."""
    length: Length | None
    """The length of the shortest tour so far."""
    lower_bound: Length | None
    tour: list[int] | None
    """A recent best tour. It may lag behind `length`."""
    finished: int | None
    """In `solve_many`, how many networks are done."""
    seconds: float

    def __repr__(self) -> str:
        known = {name: value for name, value in vars(self).items() if value is not None}
        known.pop("tour", None)
        parts = (
            f"{name}={_rounded(value) if isinstance(value, float) else repr(value)}"
            for name, value in known.items()
        )
        return f"Progress({', '.join(parts)})"
