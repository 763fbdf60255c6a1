"""Arrays, lists, frames and files, good and bad."""

import math
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from support import DATA, command, distances, length, optimum, script, uniform

import tsp3opt
from tsp3opt import InputWarning, NoTourError, solve

WHOLE = np.random.default_rng(1).integers(0, 100, (7, 2))
ONE_WAY = np.random.default_rng(2).integers(1, 100, (7, 7))
TYPES = ["f2", "f4", "f8", ">f8", "g", "i1", "i2", ">i4", "i8", "u1", "u8", "O"]
LAYOUTS = {
    "C": np.ascontiguousarray,
    "Fortran": np.asfortranarray,
    "strided": lambda array: np.repeat(array, 2, axis=1)[:, ::2],
    "backwards": lambda array: array[::-1].copy()[::-1],
}


@pytest.mark.parametrize("dtype", TYPES)
@pytest.mark.parametrize("layout", LAYOUTS.values(), ids=LAYOUTS)
def test_any_real_type_and_order_gives_the_same_tour(dtype, layout):
    assert solve(layout(WHOLE.astype(dtype))).tour == solve(WHOLE.tolist()).tour
    result = solve(matrix=layout(ONE_WAY.astype(dtype)))
    assert result.length == length(ONE_WAY, result.tour) == solve(matrix=ONE_WAY.tolist()).length


def test_unaligned_and_read_only_memory():
    array = np.frombuffer(b"x" + WHOLE.astype(float).tobytes(), offset=1).reshape(7, 2)
    assert solve(array).tour == solve(WHOLE).tour


def test_any_iterable_of_rows_and_any_real_number():
    rows = [(Fraction(x), Decimal(y)) for x, y in WHOLE.tolist()]
    for points in (rows, pd.Series(rows), iter(rows), list(WHOLE), zip(*WHOLE.T, strict=True)):
        assert solve(points).length == pytest.approx(optimum(distances(WHOLE)))


@pytest.mark.parametrize("n", [1, 2, 3, 4, 7])
@pytest.mark.parametrize("axes", [2, 3])
def test_small_networks_keep_their_real_distances(n, axes):
    points = uniform(n, n, axes) / 1000
    result = solve(points)
    assert sorted(result.tour) == list(range(n)) and result.optimal
    assert result.length == pytest.approx(optimum(distances(points)), rel=1e-12)
    matrix = ONE_WAY[:n, :n] * (1 - np.eye(n, dtype=int))
    assert solve(matrix=matrix).length == optimum(matrix)


def test_a_first_column_that_counts_is_still_a_coordinate():
    points = np.column_stack([np.arange(7), WHOLE])
    assert solve(points).length == pytest.approx(optimum(distances(points)))


@pytest.mark.parametrize(
    "ends", [{"open": True}, {"start": 0, "end": 6}, {"end": 2}, {"open": True, "start": 3}]
)
def test_open_routes(ends):
    result = solve(matrix=ONE_WAY, **ends)
    best = optimum(ONE_WAY, False, ends.get("start"), ends.get("end"))
    assert result.open and result.length == best == length(ONE_WAY, result.tour, False)
    assert isinstance(result.length, int)


def test_ends_by_index_and_by_name():
    places = dict(zip("ABCDEFG", WHOLE, strict=True))
    result = solve(places, start="C", end=np.int64(0))
    assert (result.tour[0], result.labels[0], result.labels[-1]) == (2, "C", "A")
    for ends in ({"start": 4}, {"start": 4, "end": 4}, {"start": 4, "end": "E"}):
        result = solve(places, **ends)
        assert result.tour[0] == 4 and not result.open


def test_missing_links_in_every_spelling():
    best = solve(matrix=ONE_WAY).tour
    gone = np.zeros((7, 7), bool)
    gone[best[0], best[1]] = gone[best[3], best[4]] = True
    expected = optimum(np.where(gone, np.inf, ONE_WAY))
    assert expected > optimum(ONE_WAY)
    for blank in (math.inf, math.nan, None):
        matrix = np.where(gone, blank, ONE_WAY)
        for form in (matrix, matrix.tolist(), pd.DataFrame(matrix)):
            assert solve(matrix=form).length == expected
    assert solve(matrix=np.ma.masked_array(ONE_WAY, gone)).length == expected
    assert solve(matrix=pd.DataFrame(ONE_WAY, dtype="Int64").mask(gone)).length == expected
    assert solve(matrix=np.where(gone, -1, ONE_WAY), missing=-1).length == expected


def test_a_half_of_missing_links_is_not_mirrored():
    downhill = [[0, 1, 1], [None, 0, 1], [None, None, 0]]
    assert solve(matrix=downhill, open=True).tour == [0, 1, 2]
    with pytest.raises(NoTourError, match="no tour exists"):
        solve(matrix=downhill)


def test_a_star_needs_revisits():
    star = [[0, 1, 2, 3], [1, 0, None, None], [2, None, 0, None], [3, None, None, 0]]
    with pytest.raises(NoTourError, match="revisit=True lets"):
        solve(matrix=star)
    result = solve(matrix=star, revisit=True, start=1)
    assert result.length == length(star, result.walk, False) == 12
    assert result.walk[0] == result.walk[-1] == 1
    assert solve(matrix=star, revisit=True, start=3, end=2).walk == [3, 0, 1, 0, 2]


def with_cell(array, value):
    array = array.astype(float)
    array[3, 1] = value
    return array


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"points": with_cell(WHOLE, np.nan)}, "points: row 3: NaN"),
        ({"points": with_cell(WHOLE, np.inf)}, "row 3: inf"),
        ({"points": with_cell(WHOLE, 1e200)}, "row 3: 1e200"),
        ({"points": pd.DataFrame(with_cell(WHOLE, np.nan))}, "row 3"),
        ({"points": pd.DataFrame(with_cell(WHOLE, np.nan), columns=["x", "y"])}, "row 3"),
        ({"points": [[0, 0], [1, None]]}, "row 1"),
        ({"points": [[0, 0], [1, 1], [2]]}, "row 2: it has 1 numbers"),
        ({"points": [[0, 0], [1, "2"]]}, "row 1: '2' in column 1"),
        ({"points": [[0, 0], [1, 2j]]}, "row 1"),
        ({"points": [[0, 0], "12"]}, "row 1"),
        ({"points": [1, 2, 3]}, "row 0"),
        ({"points": [[], []]}, "row 0: 0 coordinates"),
        ({"points": np.ones((5, 4))}, "row 0: 4 coordinates"),
        ({"points": ONE_WAY}, "as matrix="),
        ({"points": np.ones(6)}, r"shape \(6,\)"),
        ({"points": np.ones((4, 5, 2))}, "solve_many"),
        ({"points": WHOLE.astype(complex)}, "complex"),
        ({"points": WHOLE.astype(str)}, "row 0"),
        ({"points": []}, "no nodes"),
        ({"points": np.ones((0, 2))}, "no nodes"),
        ({"points": pd.DataFrame(columns=["x", "y"])}, "no nodes"),
        ({"points": [[0, 0], [95, 95]], "metric": "great-circle"}, "row 1: latitude 95"),
        ({"matrix": []}, "no nodes"),
        ({"matrix": WHOLE}, "matrix: row 0: it has 2 numbers, and there are 7 rows"),
        ({"matrix": [[0, 1], [1]]}, "row 1"),
        ({"matrix": with_cell(ONE_WAY, -np.inf)}, "row 3: -inf in column 1"),
        ({"matrix": ONE_WAY, "metric": "manhattan"}, "metric= measures between points"),
        ({"points": WHOLE, "start": 7}, "start: there is no row 7"),
        ({"points": WHOLE, "end": -1}, "end: .* not -1"),
        ({"points": WHOLE, "start": "Depot"}, 'start: there is no node "Depot"'),
        ({"points": WHOLE, "initial": [0, 1, 2, 3, 4, 5, 9]}, r"initial\[6\]: there is no row 9"),
        ({"points": WHOLE, "initial": [0, 1, 1]}, r"initial\[2\]: row 1 is visited twice"),
        ({"points": WHOLE, "initial": [0, 1, 2]}, "row 3 is not visited"),
        ({"points": WHOLE, "initial": [0, -1]}, r"^initial\[1\]: there is no row -1"),
        ({"points": WHOLE, "method": "best"}, 'method: unknown value "best".*"3opt"'),
        ({"points": WHOLE, "time_limit": -1}, "time_limit"),
        ({"points": WHOLE, "time_limit": math.nan}, "time_limit"),
        ({"points": WHOLE, "threads": 0}, "threads: give a whole number from 1 to 1024"),
        ({"points": WHOLE, "seed": -1}, "seed"),
        (
            {"points": WHOLE, "method": "3opt", "certificate": True},
            'it needs method="auto" or "exact"',
        ),
    ],
)
def test_a_fault_is_a_value_error_that_says_where(arguments, message):
    with pytest.raises(ValueError, match=message):
        solve(**arguments)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({}, "either"),
        ({"points": 5}, "not int"),
        ({"points": WHOLE, "timelimit": None}, "unexpected keyword argument 'timelimit'"),
        ({"points": WHOLE, "start": 1.5}, "start"),
        ({"points": WHOLE, "open": "no"}, "open: give True or False"),
        ({"points": WHOLE, "callback": 3}, "callback"),
    ],
)
def test_a_wrong_call_is_a_type_error(arguments, message):
    with pytest.raises(TypeError, match=message):
        solve(**arguments)


def test_a_bad_file_is_named(tmp_path):
    with pytest.raises(FileNotFoundError, match=r"absent\.csv"):
        solve(tmp_path / "absent.csv")
    with pytest.raises(OSError, match="cannot be read"):
        solve(tmp_path)
    (tmp_path / "bad.csv").write_text("x,y\n0,0\n1,one\n2,2\n")
    with pytest.raises(ValueError, match=r"bad\.csv, line 3"):
        solve(str(tmp_path / "bad.csv"))


def test_a_readers_warning_is_raised_at_the_callers_line(tmp_path):
    stops = pd.read_csv(DATA / "stops.csv")[["lat", "lon"]].to_numpy()
    np.savetxt(tmp_path / "stops.txt", stops)
    for points in (stops, tmp_path / "stops.txt"):
        with pytest.warns(InputWarning, match='give metric="great-circle"') as caught:
            solve(points)
        assert [warning.filename for warning in caught] == [__file__]
        on_globe = solve(points, metric="great-circle")
        assert on_globe.length == solve(DATA / "stops.csv").length
    with pytest.warns(InputWarning, match="give missing=0$"):
        solve(matrix=with_cell(ONE_WAY, 0))


def test_a_small_matrix_in_the_place_of_points_is_doubted():
    with pytest.warns(InputWarning, match="matrix="):
        solve([[0, 1, 2], [1, 0, 3], [2, 3, 0]])
    assert solve([[0, 1], [1, 0]], format="points").length == 2 * math.sqrt(2)
    assert solve([[0, 1], [1, 0]], format="matrix").length == 2


def test_a_frame_is_read_as_its_file_is():
    stops, expected = pd.read_csv(DATA / "stops.csv"), solve(DATA / "stops.csv", start="Depot")
    for frame in (stops, stops.set_index("name"), stops[stops.columns[::-1]]):
        result = solve(frame, start="Depot")
        assert (result.tour, result.length) == (expected.tour, expected.length)
        assert list(stops.iloc[result.tour]["name"]) == result.labels == expected.labels


def test_a_frames_tour_holds_positions_whatever_its_index():
    frame = pd.DataFrame(WHOLE, columns=["x", "y"], index=[9, 9, 5, 3, 1, 0, 2])
    assert solve(frame, start=2).tour == solve(WHOLE, start=2).tour
    frame = pd.DataFrame({"load": 1, "east": WHOLE[:, 0], "up": WHOLE[:, 1]})
    assert solve(frame, columns=["east", "up"]).tour == solve(WHOLE).tour


def test_a_frame_of_distances_has_names_and_may_order_its_columns_freely():
    (expected,) = command("solve", DATA / "one-way.csv")
    frame = pd.read_csv(DATA / "one-way.csv", index_col=0)
    headed = frame.reset_index(drop=True)
    assert solve(matrix=headed).labels == expected["labels"]
    for form in (frame, frame[frame.columns[::-1]], pd.read_csv(DATA / "one-way.csv")):
        for result in (solve(matrix=form), solve(form)):
            assert (result.length, result.labels) == (expected["length"], expected["labels"])


def test_links():
    links = [("A", "B", 1), ("B", "C", 2), ("C", "D", 3), ("D", "A", 4), ("A", "C", 1)]
    for result in (
        solve(links, format="links"),
        solve(pd.DataFrame(links, columns=["from", "to", "km"])),
    ):
        assert (result.length, sorted(result.labels)) == (10, list("ABCD"))


def test_lists_need_neither_numpy_nor_pandas():
    run = script("""
        import sys
        sys.modules["numpy"] = sys.modules["pandas"] = None
        import tsp3opt
        print(tsp3opt.solve([(0, 0), (3, 4)]).length)
    """)
    assert (run.stdout, run.stderr) == ("10.0\n", "")


def test_the_version_is_the_crates():
    assert f'\nversion = "{tsp3opt.__version__}"' in (DATA.parent / "Cargo.toml").read_text()


def test_a_frames_columns_are_counted_without_its_index():
    rows = [(9, 0, 0), (5, 4, 3), (7, 4, 0), (1, 0, 3)]
    for index in (None, list("wxyz")):
        frame = pd.DataFrame(rows, columns=["a", "b", "c"], index=index)
        assert solve(frame, columns="2,3").length == 14


@pytest.mark.parametrize("kind", [list, np.array, pd.DataFrame])
def test_an_integer_that_no_double_holds_is_not_rounded_in_silence(kind):
    big = 2**53
    rows = [[0, big + 1, big, big], [big + 1, 0, 1, 1], [big, 1, 0, 1], [big, 1, 1, 0]]
    for stops in [None, uniform(4)]:
        with pytest.raises(ValueError, match=str(big + 1)):
            tsp3opt.solve(stops, matrix=kind(rows))
    far = 2**63 - 1
    ring = [[0, 1, far, 1], [1, 0, 1, far], [far, 1, 0, 1], [1, far, 1, 0]]
    result = tsp3opt.solve(matrix=kind(ring))
    assert (result.length, result.optimal) == (4, True)
