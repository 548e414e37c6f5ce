"""Bad input gives an answer or a LafalError, never a crash.

Each fuzzer runs a few fixed rounds. `make sanitize` goes on from there for `LAFAL_FUZZ_SECONDS`,
in a build that ends the process at any wrong use of memory. A round's number is its seed.
"""

import os
import random
import shutil
import time
from contextlib import suppress
from dataclasses import replace
from hashlib import sha256
from itertools import count
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

import lafal
from lafal.model.api import Model
from lafal.storage.folder import StoredModel
from lafal.storage.readying import PARTS, analyser_buffers, engine_buffers
from lafal.words.pronouncer import Pronouncer

FUZZERS = 3
NATIVE_PARTS = (analyser_buffers, engine_buffers)
STORED = sorted(
    path.parent for path in Path(__file__).parent.glob("model/format_*/*/manifest.json")
)
PIECES = [
    *("mereka", "membeli", "apel", "berembel-embel", "pelengetnya", "didownload", "Thistlewick"),
    *("KPK", "dgn", "Dr.", "read", "US", "கொடி", "ொ", "piñata", "e\u0301", "İı", "ß", "ﬁ", "中"),
    *("Rp", "5", "7.000", "07.30", "1/2", "$3.50", "%", "XIV", "²", "a.b@c.id", "http://a.id/b"),
    *(" ", " ", " ", " ", "\n", "\r", "\t", "\0", "\x1b[1m", "\xa0", "\u200d", "\u2028", "\ufeff"),
    *("😀", "\ud800", "\U0010ffff", "&amp;", "<b>", "[apel](/apəl/)", "[", "](/", "/)"),
    *".,-'’\"*()?!:",
]
SWITCHES = ("normalize", "markup", "stress", "diphthongs", "syllable_breaks")
EXTREMES = (0, 1, -1, 2, 127, 255, 2**15, 2**16 - 1, 2**31 - 1, -(2**31), 2**40, 2**63 - 1)


@pytest.fixture
def rounds(capsys, request):
    def numbered(fixed, *once_failed):
        yield from map(random.Random, once_failed)
        end = time.monotonic() + float(os.environ.get("LAFAL_FUZZ_SECONDS", 0)) / FUZZERS
        for number in count():
            if number >= fixed and time.monotonic() > end:
                break
            print(f"round {number}")  # Pytest shows it after a failure.
            yield random.Random(number)
            capsys.readouterr()
        if "LAFAL_FUZZ_SECONDS" in os.environ:
            with capsys.disabled():
                print(f"\n{request.node.name}: {number} rounds")

    return numbered


def any_text(chance):
    def piece():
        if chance.random() < 0.1:
            return chr(chance.randrange(chance.choice([0x80, 0x3000, 0x110000])))
        if chance.random() < 0.2:
            return "".join(chance.choices("aeeikmnrgb", k=chance.randint(1, 12)))
        return chance.choice(PIECES) * chance.choices([1, 2, 70, 300], [90, 8, 1, 1])[0]

    return chance.choice(["", " "]).join(piece() for _ in range(chance.randrange(25)))


def test_any_text_is_read(rounds):
    models = [lafal.load(name) for name in ("id", "en", "ta")]
    for chance in rounds(60):
        model, lines = chance.choice(models), [any_text(chance) for _ in range(chance.randrange(4))]
        options = {name: chance.random() < 0.5 for name in SWITCHES if chance.random() < 0.4}
        with suppress(lafal.LafalError):
            assert model.phonemize(lines, **options) == [
                model.phonemize(line, **options) for line in lines
            ]
            for line, tokens in zip(lines, model.tokens(lines, **options), strict=True):
                assert all(0 <= token.start <= token.end <= len(line) for token in tokens)


def use(model, words):
    """Each way into a model's native parts."""
    line = " ".join([*words, "apel didownload berembel"])
    for work in (
        lambda: model.phonemize(line),
        lambda: model.tokens(line),
        lambda: model.pronounce(words, nbest=3, lookup=False),
        lambda: model.pronounce([f"di{word}nya" for word in words], syllable_breaks=True),
        lambda: model.explain(words[-1]),
    ):
        with suppress(lafal.LafalError):
            work()


def words_for(stored, chance):
    known = stored.table("lexicon")["key"].to_pylist() if "lexicon" in stored.tables() else []
    new = ("".join(chance.choices(stored.manifest.letters, k=size)) for size in (1, 4, 9, 30))
    return [*chance.sample(known, min(len(known), 4)), *new]


def with_other_bytes(data, chance):
    """Cut, lengthened, or with some numbers in it replaced."""
    data = bytearray(data)
    if not data or chance.random() < 0.15:
        size = chance.choice([0, len(data) // 2, max(len(data) - 8, 0), len(data) + 8])
        return bytes(data + bytes(8))[:size]
    for _ in range(chance.choice([1, 1, 3, 40])):
        width = chance.choice([1, 2, 4, 8])
        at = chance.randrange(min(len(data), chance.choice([64, len(data)]))) // width * width
        own = int.from_bytes(data[at : at + width], "little")
        value = chance.choice([*EXTREMES, own + 1, own - 1, own * 2, chance.getrandbits(64)])
        data[at : at + width] = (value % 2**64).to_bytes(8, "little")[: len(data[at : at + width])]
    return bytes(data)


def with_other_value(value, chance):
    match value:
        case bytes():
            return with_other_bytes(value, chance)
        case bool():
            return not value
        case int():
            return chance.choice([*EXTREMES, value + 1, value - 1])
        case float():
            return chance.choice([0.0, -1.0, 1e30, np.inf, np.nan])
        case list():
            return [with_other_value(own, chance) for own in value][: chance.randrange(5)]
    return chance.choice([None, "", "*", "a", "a b\nc", "\U0010ffff", f"{value}" * 2])


def with_other_table(data, chance):
    table = pq.read_table(pa.BufferReader(data))
    at = chance.randrange(table.num_columns)
    values, kind = table.column(at).to_pylist(), table.column(at).type
    match chance.randrange(8) if values else 0:
        case 0:
            table = table.remove_column(at)
        case 1:
            table = table.slice(*chance.choice([(0, 0), (1, None), (0, len(table) // 2)]))
        case 2:
            table = table.take(chance.choices(range(len(table)), k=len(table) + 1))
        case _:
            for row in chance.choices(range(len(values)), k=chance.choice([1, 1, 20])):
                values[row] = with_other_value(values[row], chance)
            for own in (kind, None):  # A value that is too large changes the column's type.
                with suppress(pa.ArrowException, OverflowError):
                    table = table.set_column(at, table.column_names[at], pa.array(values, own))
                    break
    pq.write_table(table, sink := pa.BufferOutputStream())
    return sink.getvalue().to_pybytes()


def test_a_damaged_model_whose_checksums_match_is_used_or_refused(rounds, tmp_path):
    models = list(map(StoredModel.read, STORED))
    for chance in rounds(60):
        stored = chance.choice(models)
        is_shard = chance.random() < 0.15
        name = chance.choice([n for n in stored.files if is_shard or "/shard-" not in n])
        damage = chance.choices([with_other_table, with_other_bytes], [9, 1])[0]
        data = damage(stored.files[name], chance)
        checksums = stored.manifest.files | {name: sha256(data).hexdigest()}
        manifest = replace(stored.manifest, files=checksums)
        shutil.rmtree(tmp_path / "model", ignore_errors=True)
        StoredModel(manifest, {**stored.files, name: data}).write(tmp_path / "model")
        with suppress(lafal.LafalError):
            use(lafal.load(tmp_path / "model"), words_for(stored, chance))


def test_damaged_arrays_are_used_or_refused(rounds, monkeypatch):
    """As if a mapped file had been changed, and its checksums made again."""
    models = list(map(StoredModel.read, STORED))
    readied = [{ready: ready(stored) for ready in PARTS} for stored in models]
    for chance in rounds(60, 2233):
        stored, parts = chance.choice(list(zip(models, readied, strict=True)))
        part, name = chance.choice([(part, name) for part, own in parts.items() for name in own])
        data = with_other_bytes(memoryview(parts[part][name]).tobytes(), chance)
        parts = parts | {part: {**parts[part], name: data}}
        monkeypatch.setattr(StoredModel, "mapped", lambda _, ready, parts=parts: parts[ready])
        # The build alone writes such files, so Python code may fail on them in its own way.
        with suppress(lafal.LafalError if part in NATIVE_PARTS else Exception):
            use(Model(Pronouncer(stored)), words_for(stored, chance))
