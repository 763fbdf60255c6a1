"""Threads, signals, forks and silence. The endless runs here end only if the test holds."""

import itertools
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from support import distances, length, script, uniform

from tsp3opt import check, solve, solve_many

ENDLESS = {"method": "3opt", "trials": 10**15}


def test_a_callback_follows_the_run_and_cancels_it():
    points, seen = uniform(1500), []

    def follow(progress):
        assert threading.current_thread() is threading.main_thread()
        seen.append(progress)
        return progress.tour is not None and len(seen) > 2

    result = solve(points, time_limit=1e6, callback=follow)
    assert result.stop == "interrupt" and sorted(result.tour) == list(range(1500))
    assert sorted(seen[-1].tour) == list(range(1500))
    assert result.length <= length(distances(points), seen[-1].tour) * (1 + 1e-12)
    lengths = [progress.length for progress in seen if progress.length is not None]
    assert lengths and lengths == sorted(lengths, reverse=True)
    assert repr(seen[-1]).startswith("Progress(stage='")


def test_a_callback_that_returns_a_count_changes_nothing():
    seen = []
    followed = solve(uniform(200), callback=lambda progress: seen.append(progress) or 1)
    assert seen and (followed.tour, followed.stop) == (solve(uniform(200)).tour, "proved")


def test_a_callbacks_exception_ends_the_run():
    with pytest.raises(ZeroDivisionError):
        solve(uniform(50), callback=lambda _: 1 / 0, **ENDLESS)
    assert solve(uniform(9)).optimal


def test_a_callback_may_solve():
    result = solve(uniform(50), callback=lambda _: solve(uniform(9)).optimal, **ENDLESS)
    assert result.stop == "interrupt"


def test_a_check_is_cancelled():
    points = uniform(60)
    verdict = check(points, solve(points).tour, p=8, literal=True, callback=lambda _: True)
    assert verdict.p_optimal is None


def test_a_cancelled_batch_gives_its_first_results():
    endless = (uniform(8, seed) for seed in itertools.count())
    results = solve_many(endless, threads=3, callback=lambda progress: progress.finished > 30)
    assert len(results) > 20
    assert [r.tour for r in results[:20]] == [solve(uniform(8, seed)).tour for seed in range(20)]


def test_other_threads_run_and_solve_meanwhile():
    begun, done = threading.Event(), threading.Event()

    def follow(_):
        begun.set()
        return done.is_set()

    with ThreadPoolExecutor(4) as pool:
        endless = pool.submit(solve, uniform(50), callback=follow, **ENDLESS)
        begun.wait()
        tours = list(pool.map(lambda seed: solve(uniform(20, seed)).tour, range(12)))
        done.set()
    assert endless.result().stop == "interrupt"
    assert tours == [solve(uniform(20, seed)).tour for seed in range(12)]


@pytest.mark.parametrize(
    "call",
    [
        "solve(points, time_limit=1e6)",
        "solve(points, method='3opt', trials=10**15)",
        "solve_many([points] * 99, time_limit=1e6)",
        "check(points[:60], solve(points[:60]).tour, p=8, literal=True)",
    ],
)
def test_ctrl_c_stops_the_work(call):
    # The timer's thread runs only if the interpreter's lock is released.
    run = script(f"""
        import random, signal, threading, time
        from tsp3opt import check, solve, solve_many
        signal.signal(signal.SIGINT, signal.default_int_handler)
        points = [(random.random(), random.random()) for _ in range(5000)]
        try:
            threading.Timer(0.5, signal.raise_signal, [signal.SIGINT]).start()
            {call}
        except KeyboardInterrupt:
            busy = True
            while busy:
                before = time.process_time()
                time.sleep(0.2)
                busy = time.process_time() - before > 0.005
            print(solve(points[:9]).optimal)
    """)
    assert (run.stdout, run.stderr) == ("True\n", "")


@pytest.mark.parametrize("method", ["fork", "spawn", "forkserver"])
def test_workers_that_start_after_a_solve(method):
    run = script(f"""
        import functools, multiprocessing, random, warnings
        from tsp3opt import NoTourError, count, solve, solve_many
        warnings.simplefilter("ignore", DeprecationWarning)
        random.seed(1)
        batch = [[(random.random(), random.random()) for _ in range(n)] for n in (9, 120, 40)]
        expected = [solve(points) for points in batch]
        solve_many(batch), count(10, 7)
        with multiprocessing.get_context({method!r}).Pool(2) as pool:
            for results in (pool.map(solve, batch), pool.apply(solve_many, [batch])):
                assert [r.svg() for r in results] == [r.svg() for r in expected]
            assert pool.apply(count, (10, 7)) == count(10, 7)
            try:
                pool.apply(solve, (), dict(matrix=[[0, None], [1, 0]]))
            except NoTourError:
                print("done")
    """)
    assert (run.stdout, run.stderr) == ("done\n", "")


def test_a_fork_while_another_thread_solves():
    run = script("""
        import os, random, threading, warnings
        from tsp3opt import solve
        warnings.simplefilter("ignore", DeprecationWarning)
        points = [(random.random(), random.random()) for _ in range(40)]
        endless = dict(method="3opt", trials=10**15)
        threading.Thread(target=solve, args=[points], kwargs=endless, daemon=True).start()
        for _ in range(10):
            expected = solve(points).tour
            if os.fork() == 0:
                os._exit(solve(points).tour != expected)
            assert os.wait()[1] == 0
    """)
    assert (run.returncode, run.stderr) == (0, "")


def test_nothing_is_printed_or_written(tmp_path, monkeypatch, capfd):
    monkeypatch.chdir(tmp_path)
    points = uniform(80)
    check(points, solve(points, method="exact", certificate=True).tour)
    solve_many([points, [(0, None)]], return_exceptions=True)
    assert capfd.readouterr() == ("", "") and not list(tmp_path.iterdir())
