"""The exact counts of the thesis's chapter 2, under its own letters."""

import json
import math
from dataclasses import dataclass
from typing import Any, Self


def _parsed(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _parsed(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_parsed(item) for item in value]
    return int(value, 16) if isinstance(value, str) else value


def _brief(count: int) -> str:
    """Python refuses to print an integer of thousands of digits."""
    return str(count) if count < 10**30 else f"~10**{math.log10(count):.1f}"


@dataclass
class Cumulative:
    """Counts summed from 2 to p: the trials that prove a tour p-optimal."""

    a: int
    c: int
    e: int
    c_nondegenerate: int | None
    e_nondegenerate: int | None


@dataclass(repr=False)
class Counts:
    """The counts for one n and p. Those that need a census of the tests are None for a large p."""

    n: int
    p: int
    directed: bool
    a: int
    """Distinct p-tours: those that differ from a given tour in exactly p links."""
    b: int
    """Ways to cut the tour into p segments and rejoin them."""
    c: int
    """Tours from every strict test on every partition."""
    e: int
    """Tours from one test of each congruence class, in every rotation."""
    u: int
    """p-tests: ways to rejoin p segments."""
    v: int
    """Strict p-tests, which reinsert no deleted link."""
    classes: int
    """Congruence classes of strict tests."""
    redundant: int
    """c - a."""
    degenerate: int | None
    """Strict tests that split into two smaller ones."""
    degenerate_classes: int | None
    c_nondegenerate: int | None
    e_nondegenerate: int | None
    cumulative: Cumulative
    r: int
    """n - p."""
    alpha: int
    """The appendix's alpha(n, r), which equals a."""
    w: int
    """Alternating seatings of p dancing pairs."""
    g: list[int]
    """Selections of p links on a circle, by their single-node segments; f1 to f3 are on a line."""
    f1: list[int]
    f2: list[int]
    f3: list[int]

    @classmethod
    def _of(cls, line: str) -> Self:
        fields = _parsed(json.loads(line))
        fields["cumulative"] = Cumulative(**fields["cumulative"])
        return cls(**fields)

    def __repr__(self) -> str:
        shown = ("n", "p", "a", "b", "c", "e", "u", "v", "classes")
        return f"Counts({', '.join(f'{key}={_brief(getattr(self, key))}' for key in shown)})"
