"""The last stage for text: what becomes of the marks, spaces and unspoken tokens between words."""

import unicodedata
from functools import cache

import numpy as np

from lafal.arrays import Ints, spans
from lafal.text.tokenizer import HIDDEN, Tokens
from lafal.words.notation import Notation
from lafal.words.pronouncer import Pronouncer

BREAK = -2  # in place of a character; a run of them is written as one word separator

# With `drop_unspoken`, the marks that are kept, and the others that are written as each.
_KEPT_MARKS = {
    **dict.fromkeys("!:", ""),
    '"': "“”„«»「」",
    "'": "‘’`",
    "(": "[{",
    ")": "]}",
    ",": "،、",
    "-": "‐‑‒–—―",
    ".": "…。।",
    ";": "؛",
    "?": "؟",
}


def gaps(found: Tokens, notation: Notation) -> Ints:
    """The text, with what lies outside spoken tokens as it is to be written."""
    text, tokens = found.text, found.tokens
    if notation.word_separator is None and not notation.drop_unspoken:
        return text
    rows = tokens[:-1][np.diff(tokens["first_word"]) == 0]
    unspoken = spans(rows["start"], rows["end"] - rows["start"])
    if notation.drop_unspoken:
        shown = np.where(text == HIDDEN, text, _kept_marks().take(text, mode="clip"))
        shown[unspoken] = BREAK
    else:
        shown = np.where((text == ord(" ")) | (text == ord("\t")), np.int32(BREAK), text)
        shown[unspoken] = text[unspoken]
    return shown


def closed_symbols(pronouncer: Pronouncer, notation: Notation) -> list[str]:
    """Every character that text can come out with, once `drop_unspoken` leaves the rest out."""
    between = " " if notation.word_separator is None else notation.word_separator
    others = notation.phone_separator + between + "".join(_KEPT_MARKS)
    return sorted(pronouncer.notator(notation).symbols.union(others))


@cache
def _kept_marks() -> Ints:
    """By code point, the mark to write, or else BREAK."""
    table = np.full(0x10000, BREAK, np.int32)
    for mark, others in _KEPT_MARKS.items():
        table[list(map(ord, mark + others))] = ord(mark)
    for wide in range(0xFF01, 0xFF5F):
        table[wide] = table[ord(unicodedata.normalize("NFKC", chr(wide)))]
    return table
