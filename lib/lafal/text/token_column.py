"""Each line's tokens as one nested Arrow column."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from lafal.arrays import Ints
from lafal.lexicon.spellings import POINT
from lafal.text.spoken_text import SpokenText
from lafal.text.tokens import Token
from lafal.words.answers import Pronunciation


def token_column(text: SpokenText, *, shared_words: bool = False) -> pa.ListArray:
    """With `shared_words`, each distinct word is held once, in a dictionary array."""
    found, distinct = text.found, text.distinct_words()
    words = pa.StructArray.from_arrays(
        [
            pa.array(distinct.word, pa.string()),
            pc.split_pattern(pa.array(distinct.phones, pa.string()), " "),
            pc.split_pattern(pa.array(distinct.syllables, pa.string()), POINT),
            pa.array(distinct.source, pa.string()),
            pa.array(distinct.confidence, pa.float64()),
            pa.array(distinct.flag, pa.string()),
        ],
        Pronunciation._fields,
    )
    spoken = pa.DictionaryArray.from_arrays(distinct.row_of_spoken, words)
    rows = found.tokens[:-1]
    shift = np.repeat(found.line_starts[:-1], np.diff(found.first_tokens)).astype(np.int32)
    tokens = pa.StructArray.from_arrays(
        [
            _stretches("".join(text.lines), rows["start"], rows["end"]),
            rows["start"] - shift,
            rows["end"] - shift,
            pa.ListArray.from_arrays(
                found.tokens["first_word"], spoken if shared_words else spoken.dictionary_decode()
            ),
            pa.array(text.vocabulary.labels, pa.string()).take(rows["flag"]),
        ],
        Token._fields,
    )
    return pa.ListArray.from_arrays(found.first_tokens.astype(np.int32), tokens)


def _stretches(text: str, starts: Ints, ends: Ints) -> pa.StringArray:
    """`text[start:end]` for each of some stretches, which are in order and do not overlap."""
    data = text.encode() + b" "
    bounds = np.stack([starts, ends], axis=1).ravel()
    if len(data) > len(text) + 1:  # Offsets count characters, but Arrow's count bytes.
        bounds = np.flatnonzero(np.frombuffer(data, np.int8) >= -64)[bounds]
    offsets = pa.py_buffer(np.append(bounds, len(data)).astype(np.int32))
    with_gaps = pa.StringArray.from_buffers(len(bounds), offsets, pa.py_buffer(data))
    return with_gaps.take(np.arange(0, len(bounds), 2))
