import os
import subprocess
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lafal
from lafal import compiled
from lafal.model.api import Model, pronouncer_of
from lafal.words.pronouncer import Pronouncer


def test_compiling_is_announced_and_happens_once(tmp_path, compile_notice):
    def messages():
        return subprocess.run(
            [sys.executable, "-m", "lafal", "syllabify"],
            input="pantai\n",
            env=os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)},
            capture_output=True,
            encoding="utf-8",
            check=True,
        ).stderr

    assert [messages(), messages()] == [compile_notice, ""]


LINES = [
    "Mereka membeli 2 selekedepan di pantai tegrelan, Rp 5 juta &amp; berembel kelemesan.",
    "Google dan Jackson didownload dgn filenya; apel pagi 😀 piñata «pelengetnya» www.contoh.id",
    "Harganya Rp7.000, kata KPK. Soekarno membeli ponselnya di cloudstore.",
]


def test_first_sentences_need_no_compiler_and_come_out_the_same(monkeypatch):
    script = (
        "import sys, lafal; model = lafal.load()\n"
        f"print(ascii([model.phonemize(line) for line in {LINES!r}]))\n"
        "assert 'numba' not in sys.modules"
    )
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    monkeypatch.setattr(compiled, "_characters_left", 0)
    assert run.stdout.strip() == ascii(lafal.load().phonemize(LINES))


@settings(max_examples=10)
@given(st.text("aeeknrbgi  -5é", max_size=30), st.sampled_from([{}, {"stress": True}]))
def test_interpreted_loops_agree_with_compiled_ones(pronouncer, line, options):
    spoken = []
    for characters in (10**6, 0):
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(compiled, "_characters_left", characters)
            spoken.append(Model(pronouncer).phonemize(line, **options))
    assert spoken[0] == spoken[1]


def test_a_table_that_python_began_is_carried_on_by_compiled_code(pronouncer, monkeypatch):
    model = Model(pronouncer)
    monkeypatch.setattr(compiled, "_characters_left", 20)
    model.phonemize("dua buku 5 km")
    monkeypatch.setattr(Pronouncer, "answer", None)  # No word may seem new.
    assert model.phonemize("5 km buku dua " * 3).startswith("lima kilometər buku dua lima")


@pytest.fixture(scope="module")
def pronouncer():
    return pronouncer_of(lafal.load())
