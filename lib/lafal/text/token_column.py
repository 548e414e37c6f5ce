"""Each line's tokens as one nested Arrow column."""

import numpy as np
import pyarrow as pa

from lafal.arrays import Ints
from lafal.lexicon.spellings import POINT
from lafal.text.spoken_text import SpokenText
from lafal.text.tokens import Token
from lafal.text.vocabulary import Vocabulary
from lafal.text.word_details import PHONES, SYLLABLES, WORD, Pieces
from lafal.words.answers import Pronunciation


def token_column(text: SpokenText, *, shared_words: bool = False) -> pa.ListArray:
    """With `shared_words`, each distinct word is held once, in a dictionary array."""
    found, numbers = text.found, text.found.spoken["word"].astype(np.int64)
    if shared_words:
        distinct, row_of_spoken = np.unique(numbers, return_inverse=True)
        spoken = pa.DictionaryArray.from_arrays(row_of_spoken, _words(text.vocabulary, distinct))
    else:
        spoken = _words(text.vocabulary, numbers)
    rows = found.tokens[:-1]
    shift = np.repeat(found.line_starts[:-1], np.diff(found.first_tokens)).astype(np.int32)
    tokens = pa.StructArray.from_arrays(
        [
            _stretches("".join(text.lines), rows["start"], rows["end"]),
            rows["start"] - shift,
            rows["end"] - shift,
            pa.ListArray.from_arrays(found.tokens["first_word"], spoken),
            pa.array(text.vocabulary.labels, pa.string()).take(rows["flag"]),
        ],
        Token._fields,
    )
    return pa.ListArray.from_arrays(found.first_tokens.astype(np.int32), tokens)


def _words(vocabulary: Vocabulary, numbers: Ints) -> pa.StructArray:
    details, rows = vocabulary.details, vocabulary.rows.take(numbers)
    labels = pa.array(vocabulary.labels, pa.string())
    words = details.pieces(numbers, WORD)
    return pa.StructArray.from_arrays(
        [
            _strings(words.strings[words.lists], words.data),
            _lists(details.pieces(numbers, PHONES, " ")),
            _lists(details.pieces(numbers, SYLLABLES, POINT)),
            labels.take(rows["source"]),
            details.rows["confidence"][numbers],
            labels.take(rows["flag"]),
        ],
        Pronunciation._fields,
    )


def _lists(pieces: Pieces) -> pa.ListArray:
    """Null where there are no pieces."""
    is_empty = pa.array(np.diff(pieces.lists) == 0)
    return pa.ListArray.from_arrays(
        pieces.lists, _strings(pieces.strings, pieces.data), mask=is_empty
    )


def _strings(offsets: Ints, data: Ints | bytes) -> pa.StringArray:
    return pa.StringArray.from_buffers(len(offsets) - 1, pa.py_buffer(offsets), pa.py_buffer(data))


def _stretches(text: str, starts: Ints, ends: Ints) -> pa.StringArray:
    """`text[start:end]` for each of some stretches, which are in order and do not overlap."""
    data = text.encode() + b" "
    bounds = np.stack([starts, ends], axis=1).ravel()
    if len(data) > len(text) + 1:  # Offsets count characters, but Arrow's count bytes.
        bounds = np.flatnonzero(np.frombuffer(data, np.int8) >= -64)[bounds]
    with_gaps = _strings(np.append(bounds, len(data)).astype(np.int32), data)
    return with_gaps.take(np.arange(0, len(bounds), 2))
