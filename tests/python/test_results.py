"""Each result is the command's for the same input and seed."""

import dataclasses
import itertools
import pickle
from xml.etree import ElementTree

import numpy as np
import pytest
from support import DATA, ROOT, command, distances, length, uniform

from tsp3opt import InputWarning, NoTourError, check, count, solve, solve_many

SAME_KEYS = [
    *("length", "optimal", "lower_bound", "p_optimal", "stop", "nodes", "open", "method", "seed"),
    *("trials", "distinct", "miss_probability", "proof_note", "withheld", "labels", "walk_labels"),
    "unproved",
]


def assert_same(result, record):
    assert [index + 1 for index in result.tour] == record["tour"]
    assert {key: getattr(result, key) for key in SAME_KEYS} == {
        key: record.get(key) for key in SAME_KEYS
    }
    listed = [(listed["length"], listed["count"]) for listed in record.get("tours", [])]
    assert [(listed.length, listed.count) for listed in result.tours] == listed


@pytest.mark.parametrize(
    ("n", "keywords"),
    [
        (60, {}),
        (500, {"seed": 7, "effort": "quick"}),
        (500, {"seed": 8, "effort": "quick", "threads": 3, "bound": True}),
        (200, {"target": 12000}),
        (40, {"method": "exact", "metric": "manhattan", "open": True}),
        (8, {"top": 4}),
        (30, {"method": "3opt", "seed": 3, "goal": "all", "max_trials": 20}),
        (30, {"method": "3opt", "estimate": "frequency", "tolerance": 0.01, "literal": True}),
        (30, {"method": "accelerated", "flag": 2, "skip": "deleted", "trials": 5}),
        (12, {"method": "popt", "p": 4, "congruence": True, "trials": 2}),
    ],
)
def test_points(tmp_path, n, keywords):
    np.save(tmp_path / "points.npy", uniform(n))
    (record,) = command("solve", tmp_path / "points.npy", **keywords)
    assert_same(solve(uniform(n), **keywords), record)
    assert_same(solve(tmp_path / "points.npy", **keywords), record)


def test_a_matrix_with_ends(tmp_path):
    matrix = np.random.default_rng(0).random((40, 40))
    np.save(tmp_path / "matrix.npy", matrix)
    (record,) = command("solve", tmp_path / "matrix.npy", start=1, end=8, effort="quick")
    assert_same(solve(matrix=matrix, start=0, end=7, effort="quick"), record)


@pytest.mark.parametrize(
    ("path", "keywords"),
    [
        (DATA / "berlin.tsp", {}),
        (DATA / "stops.csv", {"start": "Depot", "end": "5"}),
        (DATA / "one-way.csv", {"revisit": True}),
        (ROOT / "tests/formats/samples/round.xlsx", {"sheet": "Monday"}),
    ],
)
def test_files(path, keywords):
    (record,), result = command("solve", path, **keywords), solve(path, **keywords)
    assert_same(result, record)
    assert (result.name, result.input) == (record["name"], record["input"])


def test_a_files_own_numbers_stand_beside_the_indices():
    path = ROOT / "tests/compatibility/0.1.0/numbered.tsp"
    result = solve(path)
    assert result.numbers == command("solve", path)[0]["tour"]
    assert sorted(result.tour) == list(range(result.nodes))


def test_an_initial_tour_is_never_lengthened(tmp_path):
    points, weak = uniform(60), {"method": "popt", "p": 2, "trials": 1}
    best = solve(points)
    assert solve(points, **weak).length > best.length
    np.save(tmp_path / "points.npy", points)
    command("solve", tmp_path / "points.npy", output=tmp_path / "best.tour")
    for initial in (np.array(best.tour), tmp_path / "best.tour"):
        assert solve(points, initial=initial, **weak).length == best.length
    resumed = solve(tmp_path / "points.npy", initial=tmp_path / "best.tour", **weak)
    assert resumed.length == best.length


def test_the_command_verifies_a_certificate(tmp_path):
    np.save(tmp_path / "points.npy", uniform(40))
    (tmp_path / "proof").write_text(solve(uniform(40), certificate=True).certificate)
    assert command("verify", tmp_path / "points.npy", tmp_path / "proof")[0]["holds"]


@pytest.mark.parametrize("threads", [1, 3, 64])
def test_a_batch_comes_in_order(tmp_path, threads):
    batch = uniform(40 * 60).reshape(40, 60, 2)
    np.save(tmp_path / "batch.npy", batch)
    records = command("solve", tmp_path / "batch.npy", seed=5, effort="quick")
    for form in (batch, batch.tolist(), iter(batch), tmp_path / "batch.npy"):
        results = solve_many(form, seed=5, effort="quick", threads=threads)
        for result, record in zip(results, records, strict=True):
            assert_same(result, record)
    assert_same(solve(batch[17], seed=5, effort="quick"), records[17])
    with pytest.raises(ValueError, match="several networks"):
        solve(tmp_path / "batch.npy")


def test_a_batch_of_any_mixture():
    mixture = [uniform(150), DATA / "one-way.csv", [(0, 0), (3, 4)]]
    assert [r.tour for r in solve_many(mixture, threads=2)] == [solve(it).tour for it in mixture]
    matrices = np.array([distances(uniform(9, seed)) for seed in range(3)])
    assert [r.tour for r in solve_many(matrix=matrices, start=2)] == [
        solve(matrix=matrix, start=2).tour for matrix in matrices
    ]
    assert solve_many([]) == []
    with pytest.raises(ValueError, match="one network"):
        solve_many(uniform(5))


def test_a_bad_network_of_a_batch_is_named_or_keeps_its_place():
    good = [[0, 1], [2, 0]]
    batch = [good, [[0, None], [1, 0]], [[0, 1], [1]], "absent.csv", good]
    with pytest.raises(NoTourError, match=r"matrix\[1\]: no tour exists"):
        solve_many(matrix=batch, threads=3)
    results = solve_many(matrix=batch, return_exceptions=True)
    assert [type(it) for it in results[1:4]] == [NoTourError, ValueError, FileNotFoundError]
    assert results[0].length == results[4].length == 3
    with pytest.warns(InputWarning, match=r"matrix\[1\]: -1 from") as caught:
        solve_many(matrix=[good, [[0, -1], [1, 0]]])
    assert caught[0].filename == __file__


def test_an_iterables_own_exception_ends_the_batch():
    with pytest.raises(ZeroDivisionError):
        solve_many(uniform(5) * (1 // k) for k in (1, 1, 0))


def test_check_gives_the_commands_verdict(tmp_path):
    points, tour = uniform(30), list(range(30))
    np.save(tmp_path / "points.npy", points)
    (tmp_path / "tour").write_text(" ".join(map(str, tour)))
    (record,) = command("check", tmp_path / "points.npy", tmp_path / "tour", p=4, bound=True)
    for given in (tour, [*tour, 0], np.array(tour), tmp_path / "tour"):
        verdict = check(points, given, p=4, bound=True)
        assert not verdict and verdict.p_optimal is False
        assert (verdict.length, verdict.lower_bound) == (record["length"], record["lower_bound"])
        found, expected = verdict.improvement, record["improvement"]
        assert [index + 1 for index in found.tour] == expected["tour"]
        assert [[a + 1, b + 1] for a, b in found.deleted] == expected["deleted"]
        assert found.length == pytest.approx(length(distances(points), found.tour))
        assert found.gain == pytest.approx(verdict.length - found.length)


def test_check_proves_and_refuses():
    matrix = distances(uniform(12))
    tour = solve(matrix=matrix).tour
    verdict = check(matrix=matrix, tour=tour, p=4, literal=True)
    assert verdict and verdict.p_proved == 4 and verdict.trials > 0
    with pytest.raises(ValueError, match=r"tour\[11\]: there is no row 12"):
        check(matrix=matrix, tour=[*range(11), 12])
    with pytest.raises(ValueError, match="p: give a whole number from 2"):
        check(matrix=matrix, tour=tour, p=1)
    with pytest.raises(TypeError, match="seed"):
        check(matrix=matrix, tour=tour, seed=1)


def test_counts_agree_with_brute_force_and_the_command():
    def links(tour):
        return {frozenset(link) for link in itertools.pairwise([*tour, tour[0]])}

    tours = [(0, *rest) for rest in itertools.permutations(range(1, 7)) if rest[0] < rest[-1]]
    changes = [len(links(tour) - links(range(7))) for tour in tours]
    assert [row.a for row in count(7)] == [changes.count(p) for p in range(8)]

    def spelled(value):
        if isinstance(value, dict):
            return {key: spelled(item) for key, item in value.items()}
        return [spelled(item) for item in value] if isinstance(value, list) else str(value)

    (record,) = command("count", n=10, p=6, directed=True)
    assert spelled(dataclasses.asdict(count(n=10, p=6, directed=True))) == spelled(record)
    huge = count(10**12, 450)
    assert huge.a > 10**4300 and len(repr(huge)) < 200
    with pytest.raises(ValueError, match="p"):
        count(5, 6)


def test_a_result_is_brief_draws_itself_and_survives_pickling():
    result = solve(uniform(300), effort="quick")
    assert repr(result).startswith("Solution(length=1") and len(repr(result)) < 200
    assert "optimal=False" in repr(result)
    picture = ElementTree.fromstring(result._repr_svg_())
    assert len(picture.findall(".//{*}circle")) == 301
    copy = pickle.loads(pickle.dumps(result))
    assert copy == result and copy.svg() == result.svg()
    assert "picture" not in dataclasses.asdict(result)
    assert check(uniform(300), result.tour, p=2)._repr_svg_().startswith("<svg")


def test_a_matrix_has_no_picture():
    result = solve(matrix=[[0, 1], [1, 0]])
    assert result._repr_svg_() is None
    with pytest.raises(ValueError, match="coordinates"):
        result.svg()
