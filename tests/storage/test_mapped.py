import pickle
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pyarrow as pa
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lafal
from lafal.model.api import Model
from lafal.storage import folder
from lafal.storage.folder import StoredModel
from lafal.storage.mapped import read_mapped, write_mapped
from lafal.storage.readying import PARTS
from lafal.words.pronouncer import Pronouncer

PARTS_OF_A_FILE = {"one": {"a": b"abc" * 30, "empty": b""}, "other": {"a": bytes(range(200))}}
LINES = [
    "Mereka membeli 2 selekedepan di pantai tegrelan, Rp 5 juta &amp; berembel kelemesan.",
    "Thistlewick dan Jackson didownload dgn filenya; apel pagi 😀 piñata «pelengetnya»",
    "Harganya Rp7.000, kata KPK. Soekarno membeli ponselnya di cloudstore.",
]


def contents(path):
    parts = read_mapped(path).items()
    return {part: {name: bytes(own[name]) for name in own} for part, own in parts}


@given(st.integers(0, 1000), st.sampled_from([b"", b"\0", b"\xff"]), st.booleans())
def test_a_mapped_file_gives_what_was_written_or_an_error(tmp_path, at, other, is_cut):
    write_mapped(path := tmp_path / "mapped", PARTS_OF_A_FILE)
    assert contents(path) == PARTS_OF_A_FILE
    data = path.read_bytes()
    at %= len(data)
    path.write_bytes(data[:at] + other + (b"" if is_cut else data[at + 1 :]))
    try:
        assert contents(path) == PARTS_OF_A_FILE  # Only padding was hit.
    except lafal.LafalError as error:
        assert str(path) in str(error)


def test_a_bundled_model_answers_from_its_tables_as_from_its_mapped_file():
    mapped = pickle.loads(pickle.dumps(StoredModel.bundled("id")))
    unmapped = replace(mapped, manifest=replace(mapped.manifest, sources=[]))
    assert all(map(mapped.mapped, PARTS))
    assert not any(map(unmapped.mapped, PARTS))
    assert Model(Pronouncer(unmapped)).tokens(LINES) == Model(Pronouncer(mapped)).tokens(LINES)


@pytest.mark.parametrize(("name", "needed"), [("id", []), ("en", []), ("ta", ["numpy"])])
def test_text_needs_neither_arrow_nor_pandas(name, needed):
    script = f"""if True:
        import sys, lafal.cli
        lafal.load({name!r}).phonemize({LINES!r} * 9)
        lafal.cli.main(["phonemize", "-m", {name!r}])
        assert {{"numpy", "pyarrow", "pandas"}} & set(sys.modules) <= set({needed!r})
    """
    text = "\n".join([*LINES, "கொடி"])
    run = subprocess.run(
        [sys.executable, "-c", script], input=text, capture_output=True, encoding="utf-8"
    )
    assert run.returncode == 0, run.stderr
    assert run.stdout.count("\n") == 4


def test_a_bundled_model_without_its_mapped_file_says_so(monkeypatch, caplog):
    monkeypatch.setattr(folder, "_mapped_parts", lambda _: {})
    assert Model(Pronouncer(StoredModel.bundled("en"))).phonemize("go") == "ɡoʊ"
    assert "opens slowly" in caplog.text


@pytest.mark.parametrize("readings", [[], ["d|a"]])
def test_a_foreign_word_without_a_fitting_reading_is_refused(readings):
    stored = StoredModel.read(Path(__file__).parents[1] / "model/format_2/foreign")
    word = {"key": "download", "percent_foreign": 99, "is_common": True, "readings": readings}
    table = pa.Table.from_pylist([word | {"percent_right": [90] * len(readings)}])
    with pytest.raises(lafal.LafalError, match="damaged"):
        Model(Pronouncer(stored.with_tables({"foreign/words": table}))).tokens("download")
