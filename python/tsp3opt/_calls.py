"""The four calls."""

from collections.abc import Callable, Iterable, Mapping
from time import perf_counter
from typing import Any, Literal, Protocol, TypeAlias, Unpack, overload

from . import _inputs, _native
from ._counts import Counts
from ._keywords import BatchKeywords, CheckKeywords, Path, SolveKeywords, Tour
from ._results import Check, Progress, Solution


class _Array(Protocol):
    def __array__(self) -> Any: ...


Network: TypeAlias = _Array | Iterable[Iterable[Any]] | Mapping[Any, Iterable[Any]] | Path
Batch: TypeAlias = Iterable[Network] | Path
Callback: TypeAlias = Callable[[Progress], object]


def _relay(callback: Callback | None) -> Callable[..., object] | None:
    if callback is None:
        return None
    if not callable(callback):
        raise TypeError(f"callback: {callback!r} is not callable")
    return lambda *fields: callback(Progress(*fields))


def solve(
    points: Network | None = None,
    *,
    matrix: Network | None = None,
    callback: Callback | None = None,
    **keywords: Unpack[SolveKeywords],
) -> Solution:
    """Finds a short tour, and says what is proved about it.

    >>> solve(matrix=[[0, 1, 9], [9, 0, 1], [1, None, 0]], start=1)
    Solution(length=3, optimal=True, nodes=3, tour=[1, 2, 0])

    Args:
        points: Coordinates of shape (n, 2) or (n, 3), a mapping from names to coordinates, a
            pandas frame, or the path of any file that the command reads.
        matrix: In their place, distances of shape (n, n). Rows are from and columns to, and
            inf, NaN or None is a missing link. Beside `points`, it gives the lengths between those,
            matched by name or else by order; it may then be the path of a saved table.
        callback: Gets a `Progress` ten times a second. Returning True ends the run with the best
            tour so far.
        start, end: An index from 0, or a name. With `end` the route is open.
        open: Do not return to the first node.
        revisit: Let the route pass through nodes again; see `Solution.walk`.
        metric: "euclidean", "manhattan", "chebyshev", or "great-circle" for kilometres between
            latitudes and longitudes.
        router: The URL of an OSRM server, which is asked for the times between the stops and for
            the streets of the route. `table="distances"` makes the route short instead of quick.
        profile, router_timeout: The profile that requests name, and the seconds that one may take.
        save_matrix: A path at which to keep the router's table, for `matrix`.
        unit: The unit of the lengths, such as "min" or "km", where their file does not tell it.
        plot: A path at which to draw the route: .svg, or .html for a page with a map.
        tiles, attribution: That page's map, as a URL or "none", and the credit that it calls for.
        time_limit: Seconds to spend, conversion included. A proof ends the run sooner.
        effort: "quick", "normal" or "thorough".
        method: "auto", "exact", or the thesis's "3opt", "accelerated" or "popt".
        target: Stop at a tour this short.
        initial: A tour to start from, as indices or a path. The result is no longer.
        bound: Work for a close lower bound.
        top: List this many distinct tours in `Solution.tours`.
        certificate: Put the proof of optimality in `Solution.certificate`.
        seed: Fixes every random choice; 1 by default.
        threads: All cores by default. The answer is the same, unless a time limit ends the run.
        format, columns, sheet, range, missing, direction, decimal, encoding, table: How to read an
            input whose content leaves doubt, as the command's flags say.
        goal, tolerance, estimate, trials, max_trials, literal, p, congruence, flag, skip: The
            flags of the thesis's methods.

    Raises:
        ValueError: The input or a keyword is at fault. Rows count from 0.
        NoTourError: Missing links leave no tour, or none was found.
        OSError: A file cannot be read or written. A router that fails gives a ConnectionError or a
            TimeoutError.
    """
    began = perf_counter()
    network, given = _inputs.one(points, matrix, keywords)
    return Solution._of(_native.solve(network, given, _relay(callback), perf_counter() - began))


@overload
def solve_many(
    batch: Batch | None = None,
    *,
    matrix: Batch | None = None,
    callback: Callback | None = None,
    return_exceptions: Literal[False] = False,
    **keywords: Unpack[BatchKeywords],
) -> list[Solution]: ...


@overload
def solve_many(
    batch: Batch | None = None,
    *,
    matrix: Batch | None = None,
    callback: Callback | None = None,
    return_exceptions: bool,
    **keywords: Unpack[BatchKeywords],
) -> list[Solution | Exception]: ...


def solve_many(
    batch: Batch | None = None,
    *,
    matrix: Batch | None = None,
    callback: Callback | None = None,
    return_exceptions: bool = False,
    **keywords: Unpack[BatchKeywords],
) -> list[Solution] | list[Solution | Exception]:
    """Solves many networks on all cores. Each result, in order, is what `solve` gives alone.

    >>> [result.length for result in solve_many([[(0, 0), (3, 4)], [(0, 0), (0, 1)]])]
    [10.0, 2.0]

    Args:
        batch: An array of shape (k, n, 2), or any iterable of what `solve` takes, or a path. A
            file that holds several networks gives a result for each.
        matrix: In its place, an array of shape (k, n, n) or an iterable of matrices.
        callback: Gets a `Progress` ten times a second, with the count `finished`. Returning True
            ends the batch, which then returns its first results.
        return_exceptions: Put a network's exception in its place and solve the rest, where the
            first would otherwise be raised.
        keywords: Those of `solve`, but for `initial`, `save_matrix` and those of `plot`. A
            `time_limit` is for each network.
    """
    networks = _inputs.many(batch, matrix, keywords)
    return _native.solve_many(networks, keywords, _relay(callback), Solution._of, return_exceptions)


def check(
    points: Network | None = None,
    tour: Tour | None = None,
    *,
    matrix: Network | None = None,
    callback: Callback | None = None,
    **keywords: Unpack[CheckKeywords],
) -> Check:
    """Proves that no exchange of up to p links shortens a tour, or finds one that does.

    >>> check([(0, 0), (4, 3), (4, 0), (0, 3)], [0, 1, 2, 3], p=2).improvement.tour
    [0, 2, 1, 3]

    Args:
        points, matrix, callback: As for `solve`.
        tour: Indices from 0, of which the first may come again at the end, or a tour file's path.
        p: The most links that an exchange may replace; 3 by default.
        bound: Give a lower bound too.
        time_limit: Give up after so many seconds, and report the largest p proved.
        literal, congruence: Use the thesis's enumeration: the same verdict, far more slowly.
        keywords: `threads`, and those of `solve` that state the problem, read the input and plot.
    """
    began = perf_counter()
    if tour is None:
        raise TypeError("check() needs a tour")
    network, given = _inputs.one(points, matrix, keywords, tour)
    return Check._of(_native.check(network, tour, given, _relay(callback), perf_counter() - began))


@overload
def count(n: int, p: int, *, directed: bool = False) -> Counts: ...


@overload
def count(n: int, p: None = None, *, directed: bool = False) -> list[Counts]: ...


def count(n: int, p: int | None = None, *, directed: bool = False) -> Counts | list[Counts]:
    """Counts the tours of n nodes that differ from a given one in exactly p links, and p-tests.

    >>> count(n=10, p=2).a
    35

    Args:
        n: The number of nodes, from 3 to 10**12.
        p: Up to n and 1000. Without it, the result is a list with an entry for each p from 0.
        directed: Count a tour and its inverse as two.
    """
    rows = [Counts._of(line) for line in _native.count(n, p, directed)]
    return rows if p is None else rows[0]
