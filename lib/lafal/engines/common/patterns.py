"""Patterns: each letter with the symbols on either side of it."""

import numpy as np
import pyarrow as pa

from lafal.arrays import Ints, code_points, offsets_of, text_of
from lafal.lexicon.aligned import AlignedWords
from lafal.lexicon.spellings import Spellings

PAD = "*"

# `context` lists the symbols nearest first, right before left: R1 L1 R2 L2 ...
# `count` is how often the pattern occurs, and `word` the alphabetically first word that has it.
PATTERN_SCHEMA = pa.schema(
    [
        ("letter", pa.string()),
        ("phones", pa.string()),
        ("context", pa.string()),
        ("count", pa.int64()),
        ("word", pa.string()),
    ]
)
PATTERN_KEY = ["letter", "phones", "context"]


def padded_symbols(words: Spellings, reach: int) -> tuple[Ints, Ints]:
    """All words in one row with their points, `reach` pads around each; and each letter's place."""
    places = np.arange(len(words.letters)) + (words.word_of_letter() + 1) * np.int64(reach)
    places += offsets_of(words.points.view(np.uint8))[:-1]
    size = len(places) + int(words.points.sum()) + (len(words) + 1) * reach
    symbols = np.full(size, ord(PAD), np.int32)
    symbols[places] = words.letters
    symbols[places[words.points] + 1] = ord(".")
    return symbols, places


def context_steps(window: int) -> Ints:
    """How far from the focus each place of a context lies: 1, -1, 2, -2 ..."""
    return np.outer(np.arange(1, window // 2 + 1), [1, -1]).ravel()


def contexts(words: Spellings, window: int) -> Ints:
    """One row of `window` code points for each letter."""
    symbols, places = padded_symbols(words, window // 2)
    return np.stack([symbols[places + step] for step in context_steps(window)], axis=1)


def exploded_patterns(aligned: AlignedWords, window: int) -> pa.Table:
    """One pattern for each letter of each word."""
    words = aligned.spellings
    columns = [
        _strings(words.letters[:, None]),
        pa.array(aligned.classes, pa.string()).take(aligned.labels),
        _strings(contexts(words, window)),
        np.ones(len(words.letters), np.int64),
        pa.array(words.words, pa.string()).take(words.word_of_letter()),
    ]
    return pa.table(columns, schema=PATTERN_SCHEMA)


def distinct_patterns(aligned: AlignedWords, window: int) -> pa.Table:
    """Each pattern once for each class that it takes, in no set order."""
    grouped = exploded_patterns(aligned, window).group_by(PATTERN_KEY, use_threads=False)
    merged = grouped.aggregate([("count", "sum"), ("word", "min")])
    return merged.select([*PATTERN_KEY, "count_sum", "word_min"]).rename_columns(
        PATTERN_SCHEMA.names
    )


def context_rows(patterns: pa.Table, window: int, name: str = "context") -> Ints:
    """A column of strings of one length, as rows of code points."""
    column = patterns[name].combine_chunks()
    _, offsets, data = column.buffers()
    bounds = np.frombuffer(offsets, np.int32)[[column.offset, column.offset + len(column)]]
    return code_points(str(data[bounds[0] : bounds[1]], "utf-8")).reshape(len(column), window)


def _strings(rows: Ints) -> pa.Array:
    sizes = (rows >= 0x80).sum(1) + (rows >= 0x800).sum(1) + (rows >= 0x10000).sum(1)
    offsets = offsets_of(sizes + rows.shape[1]).astype(np.int32)
    return pa.StringArray.from_buffers(
        len(rows), pa.py_buffer(offsets), pa.py_buffer(text_of(rows).encode())
    )
