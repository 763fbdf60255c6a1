"""Warnings as values, options spelled as keywords, and the log."""

import dataclasses
import json
import logging
import pickle
import threading

import pandas as pd
import pytest
from support import DATA, command, script, uniform

from tsp3opt import InputWarning, check, count, solve, solve_many

TOWNS = [(52.52, 13.41), (52.39, 13.06), (52.41, 12.53), (52.12, 11.63)]
NEGATIVE = [[0, 4, -9, 7], [4, 0, 2, 5], [6, 2, 0, 3], [7, 5, 3, 0]]


def test_a_warning_and_its_result_have_the_commands_kind(tmp_path):
    (tmp_path / "matrix.json").write_text(json.dumps({"matrix": NEGATIVE}))
    ((expected,),) = [line["warnings"] for line in command("solve", tmp_path / "matrix.json")]
    with pytest.warns(InputWarning, match="give missing=-9$") as caught:
        result = solve(matrix=NEGATIVE)
    (record,), raised = result.warnings, caught[0].message
    for seen in (record, raised, pickle.loads(pickle.dumps(raised))):
        assert (seen.kind, seen.option) == (expected["kind"], expected["option"])
        assert seen.place == {"nodes": [0, 2]}
    assert record.message == str(raised) and caught[0].filename == __file__
    assert pickle.loads(pickle.dumps(result)).warnings == (record,)
    assert json.loads(json.dumps(dataclasses.asdict(result)))["warnings"][0]["kind"] == record.kind
    assert solve(matrix=NEGATIVE, **{record.option["name"]: record.option["value"]}).warnings == ()


@pytest.mark.filterwarnings("ignore::tsp3opt.InputWarning")
def test_every_call_keeps_its_warnings_though_they_are_hidden():
    def kinds(result):
        return [warning.kind for warning in result.warnings]

    assert kinds(check(TOWNS, range(4))) == ["degrees-as-plane"]
    assert [kinds(each) for each in solve_many([uniform(5), TOWNS])] == [[], ["degrees-as-plane"]]
    mended = solve(matrix=NEGATIVE, missing=-9, initial=[0, 2, 1, 3])
    assert kinds(mended) == ["initial-tour-mended"]
    assert mended.warnings[0].message.startswith("initial: ")


def test_the_columns_advised_for_a_frame_do_not_count_its_index():
    frame = pd.DataFrame({"a": [1000, 2000, 3500, 4100], "b": [4, 170, 95, 33]})
    with pytest.warns(InputWarning, match='columns="1,2" confirms'):
        first = solve(frame)
    (warning,) = first.warnings
    assert warning.place == {"columns": [1, 2]}
    again = solve(frame, columns=warning.option["value"])
    assert (again.length, again.warnings) == (first.length, ())


def test_a_name_that_looks_like_a_flag_is_left_alone(tmp_path):
    name = "Gate --open late"
    with pytest.warns(InputWarning, match=f"-9 from {name} to C "):
        solve(matrix=pd.DataFrame(NEGATIVE, index=[name, *"BCD"]))
    with pytest.raises(ValueError, match=f'^points: start: .*did you mean "{name}"'):
        solve({name: (0, 0), "Mill": (1, 1)}, start="Gate --open lat")
    (tmp_path / "a --open b").write_text('0,1,2,3\n1,0,"x --open \\ y",4\n2,5,0,6\n3,4,6,0\n')
    with pytest.raises(ValueError, match='a --open b, line 2: "x --open ') as caught:
        solve(tmp_path / "a --open b")
    assert str(caught.value).endswith(r'give missing="x --open \\ y"')


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        (
            {"method": "3opt", "certificate": True},
            'certificate=True does not apply to method="3opt"; it needs method="auto" or "exact"',
        ),
        ({"method": "3opt", "trials": 1, "max_trials": 2}, "give trials= or max_trials=, not both"),
        (
            {"method": "3opt", "estimate": "frequency", "goal": "all"},
            'estimate="frequency" is for goal="optimum" only',
        ),
        ({"goal": "A `variant`"}, 'goal: unknown value "A `variant`", expected "optimum" or "all"'),
        ({"initial": [0, "x"]}, "initial[1]: 'x' is not an index"),
    ],
)
def test_options_are_spelled_as_keywords(keywords, message):
    with pytest.raises(ValueError) as caught:
        solve(uniform(5), **keywords)
    assert str(caught.value) == message


def test_advice_on_counting_is_a_keyword_too():
    with pytest.raises(ValueError, match=r"choose one row with p=$"):
        count(5000)


def test_the_log_follows_the_loggers_level_and_comes_on_the_calling_thread(caplog):
    def logged(level, call):
        caplog.clear()
        with caplog.at_level(level, logger="tsp3opt"):
            call()
        assert all(record.name == "tsp3opt" for record in caplog.records)
        assert all(record.thread == threading.get_ident() for record in caplog.records)
        return [(record.levelname, record.getMessage()) for record in caplog.records]

    def stops():
        solve(DATA / "stops.csv")

    info, debug = logged(logging.INFO, stops), logged(logging.DEBUG, stops)
    assert ("INFO", "header: line 1") in info and {level for level, _ in info} == {"INFO"}
    assert any(level == "DEBUG" and line.startswith("not as a matrix") for level, line in debug)
    assert logged(logging.WARNING, stops) == []
    batch = logged(logging.INFO, lambda: solve_many([DATA / "stops.csv"] * 40, threads=3))
    assert sum(line.startswith("read stops in ") for _, line in batch) == 40


def test_the_log_is_not_imported_unasked_and_works_in_a_forked_child():
    run = script(f"""
        import os, sys, tsp3opt
        tsp3opt.solve([(0, 0), (1, 1)])
        assert "logging" not in sys.modules
        import logging
        logging.basicConfig(level=logging.INFO, stream=sys.stdout)
        tsp3opt.solve({str(DATA / "stops.csv")!r})
        if (child := os.fork()) == 0:
            tsp3opt.solve({str(DATA / "berlin.tsp")!r})
            os._exit(0)
        assert os.waitpid(child, 0)[1] == 0
    """)
    assert run.returncode == 0, run.stderr
    assert [run.stdout.count(f"INFO:tsp3opt:read {name}") for name in ("stops", "berlin")] == [1, 1]
