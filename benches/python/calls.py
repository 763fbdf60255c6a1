"""What the Python layer costs: a small call beside Rust's, and a batch beside the command's."""

import json
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

import tsp3opt

ROOT = Path(__file__).parents[2]
ROUNDS = 9
BATCHES = [(5000, 10), (1000, 20), (60, 100)]


def built() -> tuple[str, str]:
    """The command and the baseline, from a release build of this checkout."""
    line = ["cargo", "build", "--release", "--bins", "--bench", "python", "--message-format=json"]
    messages = subprocess.run(line, cwd=ROOT, stdout=subprocess.PIPE, check=True).stdout
    artefacts = [json.loads(message) for message in messages.splitlines()]
    paths = {it["target"]["name"]: it["executable"] for it in artefacts if it.get("executable")}
    return paths["tsp3opt"], paths["python"]


def wall(work) -> float:
    began = time.perf_counter()
    work()
    return time.perf_counter() - began


def row(task: str, unit: float, ours: list[float], theirs: list[float]) -> None:
    ratio = statistics.median(a / b for a, b in zip(ours, theirs, strict=True))
    times = " | ".join(f"{statistics.median(runs) / unit:.0f}" for runs in (ours, theirs))
    print(f"| {task} | {times} | {ratio:.2f} |", flush=True)


def small_call(baseline: str, folder: Path) -> None:
    arrays = list(np.random.default_rng(1).random((1000, 10, 2)))
    lists = [array.tolist() for array in arrays]
    (folder / "small.json").write_text(json.dumps(lists))

    def mean(networks) -> float:
        def work():
            for points in networks:
                tsp3opt.solve(points)

        return wall(work) / len(networks)

    rounds = []
    for _ in range(ROUNDS):
        rust = subprocess.check_output([baseline, folder / "small.json"]).split()
        rounds.append((mean(arrays), mean(lists), *map(float, rust)))
    of_arrays, of_lists, plain, pooled = map(list, zip(*rounds, strict=True))
    row("10 points in an array, µs", 1e-6, of_arrays, plain)
    row("10 points in a list, µs", 1e-6, of_lists, plain)
    row("the array, beside Rust inside a pool of one thread, µs", 1e-6, of_arrays, pooled)


def batch(command: str, folder: Path, count: int, size: int) -> None:
    networks, path = np.random.default_rng(size).random((count, size, 2)), folder / "batch.npy"
    np.save(path, networks)
    line = [command, "solve", path, "--json"]
    ours, theirs = [], []
    for _ in range(ROUNDS):
        ours.append(wall(lambda: tsp3opt.solve_many(networks)))
        theirs.append(wall(lambda: subprocess.run(line, stdout=subprocess.DEVNULL, check=True)))
    row(f"`solve_many`, {count} networks of {size}, ms", 1e-3, ours, theirs)


def main() -> None:
    command, baseline = sys.argv[1:] or built()
    print("| task | Python | Rust, or the command | ratio |\n|---|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        small_call(baseline, Path(folder))
        for count, size in BATCHES:
            batch(command, Path(folder), count, size)


if __name__ == "__main__":
    main()
