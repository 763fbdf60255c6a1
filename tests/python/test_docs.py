"""The examples of the docstrings, the manual and the README run as they are shown."""

import doctest
import re
import shutil

import pytest
from support import DATA, ROOT

import tsp3opt
from tsp3opt import _calls, _keywords


@pytest.mark.parametrize("module", [tsp3opt, _calls])
def test_docstrings(module):
    failed, tried = doctest.testmod(module)
    assert tried and not failed


@pytest.mark.parametrize("page", ["docs/python.md", "README.md"])
def test_pages(page, tmp_path, monkeypatch):
    shutil.copytree(DATA, tmp_path / "data")
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(r"```(pycon|python)\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)
    assert blocks
    names, tried = {}, 0
    for language, text in blocks:
        if language == "python":
            exec(text, names)
            tried += 1
            continue
        examples = doctest.DocTestParser().get_doctest(text, names, page, page, 0)
        assert not doctest.DocTestRunner().run(examples, clear_globs=False).failed
        names, tried = examples.globs, tried + bool(examples.examples)
    assert tried == len(blocks)


def test_every_typed_keyword_is_taken_and_documented():
    page = (ROOT / "docs/python.md").read_text()
    for keyword in _keywords.SolveKeywords.__annotations__:
        assert tsp3opt.solve([(0, 0)], **{keyword: None}).tour == [0]
        assert keyword in tsp3opt.solve.__doc__ and f"`{keyword}" in page
