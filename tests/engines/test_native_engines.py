"""What holds for the engines that work on buffers."""

import os
import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import lafal
from lafal.engines import engine_named
from lafal.languages import language_named
from lafal.lexicon.spellings import Spellings
from lafal.model.api import pronouncer_of
from lafal.storage.folder import ENGINE_PREFIX, StoredModel
from lafal.storage.readying import engine_buffers

STORED = Path(__file__).parents[1] / "model"


def test_portable_code_trains_and_answers_exactly_as_vector_code_does():
    script = f"""if True:
        import lafal
        from lafal.engines.pnnr.search import USES_VECTORS
        from lafal.model.api import pronouncer_of

        for name in ("format_1/ensemble", "format_1/pnnr", "format_2/neural"):
            model = lafal.load({str(STORED)!r} + "/" + name)
            words = pronouncer_of(model).stored.table("lexicon")["key"].to_pylist()
            print(model.pronounce([word[::-1] for word in words], nbest=3, lookup=False))
        rows = model.pronounce(words)
        print(pronouncer_of(lafal.train([row[:2] for row in rows], epochs=2)).stored.checksum)
        print(USES_VECTORS)
    """
    usual, portable = (
        subprocess.check_output(
            [sys.executable, "-c", script], env=os.environ | {"LAFAL_PORTABLE": own}
        ).splitlines()
        for own in ("", "1")
    )
    assert portable == [*usual[:-1], b"False"]


@pytest.fixture(scope="module", params=["ensemble", "pnnr"])
def stored(request):
    return StoredModel.read(STORED / "format_1" / request.param)


def engine_of(stored, buffers, tables=None):
    engine = engine_named(stored.manifest.engine)
    settings = engine.settings_class.of(stored.manifest.settings)
    return engine(tables, language_named(stored.manifest.language), settings, buffers)


def new_words(stored):
    keys = stored.table("lexicon")["key"].to_pylist()
    return Spellings.of([key[::-1] + other for key in keys for other in keys[:9]])


def test_buffers_answer_as_tables_do_and_can_be_pickled(stored):
    engine, words = engine_of(stored, engine_buffers(stored)), new_words(stored)
    expected = engine_of(stored, None, stored.tables(ENGINE_PREFIX)).best(words)
    assert engine.best(words) == expected == pickle.loads(pickle.dumps(engine)).best(words)


def test_no_buffer_may_be_missing_short_or_long(stored):
    buffers, words = engine_buffers(stored), new_words(stored)
    for name in set(buffers) - {"classes", "number"}:  # These may have any length.
        data = memoryview(buffers[name]).tobytes()
        others = {own: buffers[own] for own in buffers if own != name}
        for changed in ({}, {name: data[:-1]}, {name: data + bytes(8)}):
            with pytest.raises(lafal.LafalError, match="damaged"):
                engine_of(stored, others | changed).best(words)


def test_threads_that_share_an_engine_get_their_own_answers(indonesian_entries):
    engine = pronouncer_of(lafal.load()).engine
    batches = [Spellings.of([own.word * n for own in indonesian_entries]) for n in (1, 2, 3)]
    with ThreadPoolExecutor(3) as threads:
        assert list(threads.map(engine.best, batches)) == list(map(engine.best, batches))
