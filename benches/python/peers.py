"""Other Python solvers, each beside tsp3opt in the time that it took.

Every run starts from an array of points and ends with a list of indices, so its time includes the
matrix that it needs. Tours are measured here, by the real distances.
"""

import multiprocessing
import os
import statistics
import sys
import time
from functools import partial

import elkai
import fast_tsp
import numpy as np
from ortools.constraint_solver import pywrapcp, routing_enums_pb2
from python_tsp.heuristics import solve_tsp_local_search

import tsp3opt

NETWORKS = {20: 20, 200: 5, 2000: 2}
# The seconds after which a peer is stopped, and has no tour.
CAP = int(os.environ.get("CAP", "20"))
ATTEMPTS = 5
# fast-tsp takes distances of 16 bits. The others get six digits.
SHORT, LONG = 65535 / 2**0.5, 1e6


def distances(points):
    x, y = points.T
    return np.sqrt((x[:, None] - x) ** 2 + (y[:, None] - y) ** 2)


def whole(points, scale):
    return np.rint(distances(points) * scale).astype(np.int64)


def by_fast_tsp(points, seconds):
    return fast_tsp.find_tour(whole(points, SHORT), seconds)


def by_elkai(points):
    places = dict(enumerate(map(tuple, (points * LONG).tolist())))
    return elkai.Coordinates2D(places).solve_tsp(runs=1)[:-1]


def by_python_tsp(points, seconds):
    return solve_tsp_local_search(distances(points), max_processing_time=seconds)[0]


def by_or_tools(points, seconds, is_guided):
    manager = pywrapcp.RoutingIndexManager(len(points), 1, 0)
    model = pywrapcp.RoutingModel(manager)
    costs = model.RegisterTransitMatrix(whole(points, LONG).tolist())
    model.SetArcCostEvaluatorOfAllVehicles(costs)
    settings = pywrapcp.DefaultRoutingSearchParameters()
    settings.first_solution_strategy = routing_enums_pb2.FirstSolutionStrategy.PATH_CHEAPEST_ARC
    if is_guided:
        searches = routing_enums_pb2.LocalSearchMetaheuristic
        settings.local_search_metaheuristic = searches.GUIDED_LOCAL_SEARCH
    settings.time_limit.FromMilliseconds(round(1000 * seconds))
    solution, index, tour = model.SolveWithParameters(settings), model.Start(0), []
    while not model.IsEnd(index):
        tour.append(manager.IndexToNode(index))
        index = solution.Value(model.NextVar(index))
    return tour


def by_points(points, seconds):
    return tsp3opt.solve(points, time_limit=seconds, threads=1).tour


def by_matrix(points, seconds):
    began, matrix = time.perf_counter(), distances(points)
    left = max(seconds - (time.perf_counter() - began), 0)
    return tsp3opt.solve(matrix=matrix, time_limit=left, threads=1).tour


def peers(size):
    # fast-tsp solves up to 20 nodes exactly, whatever its limit.
    limits = {20: (0.01,), 200: (0.001, 0.01, 0.1, 1), 2000: (0.1, 0.3, 2)}[size]
    longest = {20: 0.1, 200: 1, 2000: 5}[size]
    for seconds in limits:
        yield f"fast-tsp, {seconds} s", partial(by_fast_tsp, seconds=seconds)
    yield "elkai, one run", by_elkai
    yield f"python-tsp, 2-opt, to {longest} s", partial(by_python_tsp, seconds=longest)
    yield f"OR-Tools, to {longest} s", partial(by_or_tools, seconds=longest, is_guided=False)
    if size < 2000:
        yield (
            f"OR-Tools, guided, {longest} s",
            partial(by_or_tools, seconds=longest, is_guided=True),
        )


def measured(solver, points):
    """The tour's length, and the CPU time."""
    began = time.process_time()
    tour = list(solver(points))
    seconds = time.process_time() - began
    assert sorted(tour) == list(range(len(points)))
    return np.linalg.norm(points[tour] - points[np.roll(tour, 1)], axis=1).sum(), seconds


def matched(solver, points, seconds):
    """A run in as much CPU time. Its limit is on the clock, so if other programs cut into it, it
    is run again with a limit that makes up for them. The run nearest to that time counts."""
    limit, runs = seconds, []
    for _ in range(ATTEMPTS):
        began = time.perf_counter()
        runs.append(measured(partial(solver, seconds=limit), points))
        wall, spent = time.perf_counter() - began, runs[-1][1]
        is_cut_short = wall > 0.95 * limit and spent < 0.9 * min(wall, seconds)
        is_overlong = limit > seconds and spent > 1.03 * seconds
        if not is_cut_short and not is_overlong:
            return runs[-1]
        limit = seconds * wall / spent
    return min(runs, key=lambda run: (run[1] > 1.03 * seconds, abs(run[1] - seconds)))


def compare(worker, peer, networks):
    """For each network, the peer's run and then tsp3opt's from points and from a matrix."""
    for points in networks:
        theirs = worker.apply_async(measured, (peer, points)).get(CAP)
        yield [theirs, *(matched(solver, points, theirs[1]) for solver in (by_points, by_matrix))]


def main():
    print("| n | peer | its tour | tsp3opt, points | tsp3opt, matrix | peer shorter |")
    print("|--:|---|---|---|---|--:|")
    for size in map(int, sys.argv[1:] or NETWORKS):
        networks = np.random.default_rng(size).random((NETWORKS[size], size, 2))
        results = tsp3opt.solve_many(networks, effort="thorough")
        best = np.array([result.length for result in results])
        print(f"n = {size}: {sum(r.optimal for r in results)} proved optimal", file=sys.stderr)
        for name, peer in peers(size):
            with multiprocessing.get_context("fork").Pool(1) as worker:
                worker.apply(measured, (peer, networks[0][:10]))  # A first call is slow.
                try:
                    lengths, seconds = np.array(list(compare(worker, peer, networks))).T
                except multiprocessing.TimeoutError:
                    print(f"| {size} | {name} | none in {CAP} s | | | |", flush=True)
                    continue
            excess = 100 * (lengths / best - 1)
            cells = [
                f"{statistics.mean(over):z.3f} in {1000 * statistics.mean(spent):,.1f} ms"
                for over, spent in zip(excess, seconds, strict=True)
            ]
            losses = (lengths[0] < lengths[1:] * (1 - 1e-9)).sum(axis=1)
            print(
                f"| {size} | {name} | {' | '.join(cells)} | {losses[0]}, {losses[1]} |", flush=True
            )


if __name__ == "__main__":
    main()
