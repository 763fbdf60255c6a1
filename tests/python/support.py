"""Independent answers: brute force, and the command itself."""

import itertools
import json
import math
import os
import subprocess
import sys
import textwrap
from pathlib import Path

import numpy as np

ROOT = Path(__file__).parents[2]
DATA = ROOT / "data"
BINARY = os.environ.get("TSP3OPT", ROOT / "target/debug/tsp3opt")


def uniform(n, seed=0, axes=2):
    return np.random.default_rng(seed).random((n, axes)) * 1000


def distances(points):
    points = np.asarray(points, dtype=float)
    return np.linalg.norm(points[:, None] - points[None], axis=2)


def length(matrix, tour, closed=True):
    return math.fsum(matrix[a][b] for a, b in itertools.pairwise([*tour, *tour[:closed]]))


def optimum(matrix, closed=True, start=None, end=None):
    orders = itertools.permutations(range(len(matrix)))
    fitting = (order for order in orders if start in (None, order[0]) and end in (None, order[-1]))
    return min(length(matrix, order, closed) for order in fitting)


def flags(keywords):
    words = []
    for key, value in keywords.items():
        words += ["--" + key.replace("_", "-")] + ([] if value is True else [str(value)])
    return words


def command(*arguments, **keywords):
    """The command's JSON lines."""
    line = [BINARY, *map(str, arguments), *flags(keywords), "--json"]
    run = subprocess.run(line, capture_output=True, text=True, check=False)
    assert run.returncode in (0, 3), run.stderr
    return [json.loads(line) for line in run.stdout.splitlines()]


def script(source, **settings):
    """Runs Python code in a process of its own, with several threads whatever the machine."""
    line = [sys.executable, "-c", textwrap.dedent(source)]
    variables = {**os.environ, "RAYON_NUM_THREADS": "3"}
    return subprocess.run(
        line, capture_output=True, text=True, timeout=120, env=variables, check=False, **settings
    )
