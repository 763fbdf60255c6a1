"""A fast travelling salesman solver that says what is proved about its tour.

>>> import tsp3opt
>>> tsp3opt.solve([(0, 0), (4, 3), (4, 0), (0, 3)])
Solution(length=14.0, optimal=True, nodes=4, tour=[0, 2, 1, 3])
"""

from ._calls import check, count, solve, solve_many
from ._counts import Counts, Cumulative
from ._native import InputWarning, NoTourError, __version__
from ._results import Check, Improvement, Listed, Progress, Route, Solution, WarningRecord

__all__ = [
    "Check",
    "Counts",
    "Cumulative",
    "Improvement",
    "InputWarning",
    "Listed",
    "NoTourError",
    "Progress",
    "Route",
    "Solution",
    "WarningRecord",
    "__version__",
    "check",
    "count",
    "solve",
    "solve_many",
]
