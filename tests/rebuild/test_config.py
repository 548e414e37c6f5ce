from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lafal import LafalError
from lafal.rebuild.config import Input, read_config

LEAST = {"lexicons": '"a.tsv"', "output": '"out"', "engine": '"pnnr"', "check.max_per": "2"}


def read(folder, pairs, after="", encoding="utf-8"):
    lines = [f"{key} = {value}\n" for key, value in (LEAST | pairs).items() if value is not None]
    (folder / "a.toml").write_text("".join(lines) + after, encoding, newline="\r\n")
    return read_config(folder / "a.toml")


@pytest.mark.parametrize(
    ("key", "value", "message"),
    [
        ("corpus", '"a"', "unknown key 'corpus'; did you mean 'corpora'"),
        ("check.max_PER", "1", "check: unknown key 'max_PER'; did you mean 'max_per'"),
        ("check.keep", "3", "move it above the first"),
        ("lexicons", None, "no lexicon"),
        ("lexicons", "[3]", "lexicons: path must be text"),
        ("lexicons", '[{path = "a", format = "mfa"}]', "did you mean 'input_format'"),
        ("lexicons", '[{path = "a", input_format = "kladi"}]', "did you mean 'kaldi'"),
        ("corpora", '[{column = "a"}]', "corpora: no path"),
        ("output", None, "no folder"),
        ("output", '""', "output must be text"),
        ("output", '"hdfs:///out"', "is a URI"),
        ("formats", '["kladi"]', "did you mean 'kaldi'"),
        ("keep", "1", "keep must be a whole number from 2"),
        ("settings.kk", "1", "settings: unknown key 'kk'"),
        ("settings.L", "7", "L must be even"),
        ("settings.points", '"gven"', "did you mean 'given'"),
        ("check.max_per", None, "no accuracy limit"),
        ("check.max_per", "nan", "max_per must be a number"),
        ("check.max_wer", '"5%"', "max_wer must be a number"),
        ("check.held_out", "0.1", "held_out must be a number from 1 to 50"),
        ("check.reference", "[]", "reference must be one"),
        ("check.reference", '"r.tsv"\ncheck.held_out = 5', "both reference and held_out"),
        ("language", "id", "not valid TOML: .*line 5"),
    ],
)
def test_a_mistake_is_named_with_its_cure(tmp_path, key, value, message):
    with pytest.raises(LafalError, match=f"a.toml: .*{message}"):
        read(tmp_path, {key: value})


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_any_editor_may_save_it_and_paths_start_from_it(tmp_path, encoding):
    corpora = 'corpora = ["café", "-", "~/a", "/b", {path = "hdfs:///c", column = 2}]'
    config = read(tmp_path, {}, corpora, encoding)
    paths = [tmp_path / "café", tmp_path / "-", Path.home() / "a", Path("/b")]
    assert config.corpora == [*map(Input, paths), Input("hdfs:///c", column="2")]
    assert config.output == tmp_path / "out"


KEYS = ["lexicons", "corpora", "output", "formats", "keep", "language", "engine", "settings"]
KEYS += ["settings.points", "settings.preset", "check.reference", "check.held_out", "check.max_per"]
VALUES = [
    "1",
    "-1",
    "inf",
    '""',
    '"a"',
    '"\\u0000"',
    "true",
    "1979-05-27",
    "{}",
    "{path = []}",
    "[]",
]
VALUES += [f"[{value}]" for value in VALUES]


@pytest.mark.parametrize("key", KEYS)
@given(value=st.sampled_from(VALUES))
def test_a_value_of_any_type_is_taken_or_refused_in_one_line(tmp_path, key, value):
    try:
        assert read(tmp_path, {key: value}).recipe.limits
    except LafalError as error:
        assert "\n" not in str(error)


def test_the_example_is_valid_with_its_optional_keys_too(tmp_path):
    example = Path(__file__).parents[2] / "conf" / "rebuild.toml"
    assert read_config(example).keep is None
    text = example.read_text("utf-8").replace("held_out = 10", "")
    for key in ("keep", "engine", "settings", "reference"):
        text = text.replace(f"# {key}", key)
    (tmp_path / "a.toml").write_text(text, "utf-8")
    config = read_config(tmp_path / "a.toml")
    assert (config.keep, config.recipe.settings) == (30, {"preset": "2016"})
    assert config.reference == [Input(tmp_path / "reference.tsv")]
