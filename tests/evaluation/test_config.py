from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lafal import LafalError
from lafal.evaluation.config import read_config

METHOD = '[[method]]\nengine = "pnnr"\n'
CONF = Path(__file__).parents[2] / "conf"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("fold = 5\n" + METHOD, "unknown key 'fold'; did you mean 'folds'"),
        ('[[methods]]\nengine = "pnnr"', "did you mean 'method'"),
        (METHOD + "serch.k = [1]", "method 1: unknown key 'serch'; did you mean 'search'"),
        (METHOD + "grid.l = [2]", "grid: unknown key 'l'; did you mean 'L'"),
        (METHOD + "settings.filtre = true", "did you mean 'filter'"),
        (METHOD + "noise.tests = [5]", "did you mean 'test'"),
        (METHOD + "k = 3", "write settings.k, grid.k or search.k"),
        (METHOD + "seed = 3", "move it above the first"),
        ('[[method]]\nengin = "pnnr"', "did you mean 'engine'"),
        ('[[method]]\nengine = "pnr"', "did you mean 'pnnr'"),
        ('[[method]]\nname = "a"', "no engine"),
        ('[method]\nengine = "pnnr"', "no method to try"),
        ("", "no method to try"),
        (METHOD + METHOD, "method 2: the name 'pnnr' is taken"),
        ("folds = 1\n" + METHOD, "folds must be a whole number from 2"),
        ("seed = true\n" + METHOD, "seed must be a whole number"),
        ('language = "idn"\n' + METHOD, "did you mean 'id'"),
        ("lexicon = 3\n" + METHOD, "lexicon must be text"),
        (METHOD + "grid.k = 3", "grid.k must be a list"),
        (METHOD + "grid.k = []", "grid.k must be a list"),
        (METHOD + "grid.c = [1, 1.0]", "lists a value twice"),
        (METHOD + "search.L = [6, 7]", "L must be even"),
        (METHOD + "grid.c = [nan]", "c must be a number"),
        (METHOD + "grid.k = [1]\nsearch.k = [2]", "k is in both"),
        (METHOD + 'grid.points = ["gven"]', "did you mean 'given'"),
        (METHOD + "noise = [5]", "noise must be a table, as in noise.both"),
        (METHOD + "noise.both = [101]", "noise.both must be a number from 0 to 100"),
        (METHOD + f"grid.k = {[*range(101)]}\ngrid.c = {[*range(100)]}", "10,100 settings"),
        (METHOD + "name = PNNR", r"not valid TOML: .*line 3"),
    ],
)
def test_a_mistake_is_named_with_its_cure(tmp_path, text, message):
    (tmp_path / "a.toml").write_text(text)
    with pytest.raises(LafalError, match=f"a.toml: .*{message}"):
        read_config(tmp_path / "a.toml")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_any_editor_may_save_it_and_paths_start_from_it(tmp_path, encoding):
    text = 'lexicon = "café.tsv"\n' + METHOD + "search.p = [2]\ngrid.k = [1, 2]\nsearch.c = [1]"
    (tmp_path / "a.toml").write_text(text, encoding, newline="\r\n")
    config = read_config(tmp_path / "a.toml")
    assert config.lexicon == tmp_path / "café.tsv"
    assert config.methods[0].stages == [{"k": [1, 2]}, {"p": [2]}, {"c": [1]}]


KEYS = ["name", "settings", "grid", "noise", "noise.test", "settings.preset", "settings.points"]
KEYS += ["grid.points", "grid.k", "search.filter", "search.preset"]
VALUES = ["1", "-1", "inf", '""', '"a"', "true", "1979-05-27", "{}", "{k = 1}", "[]"]
VALUES += [f"[{value}]" for value in VALUES]


@given(st.dictionaries(st.sampled_from(KEYS), st.sampled_from(VALUES), min_size=1, max_size=2))
def test_a_value_of_any_type_is_taken_or_refused_in_one_line(tmp_path, pairs):
    (tmp_path / "a.toml").write_text(METHOD + "".join(f"{k} = {v}\n" for k, v in pairs.items()))
    try:
        assert read_config(tmp_path / "a.toml").methods[0].engine == "pnnr"
    except LafalError as error:
        assert "\n" not in str(error)


@pytest.mark.parametrize("name", ["paper.toml", "quick.toml"])
def test_the_shipped_files_search_all_four_settings(name):
    stages = read_config(CONF / name).methods[1].stages
    assert [setting for stage in stages for setting in stage] == ["k", "c", "p", "L"]
