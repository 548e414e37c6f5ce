"""What `drop_unspoken` leaves of the marks between words."""

from lafal.words.notation import Notation
from lafal.words.pronouncer import Pronouncer

_TO_WIDE = ord("！") - ord("!")
# The marks that are kept, and the others that are written as each.
_ALIKE = {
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
KEPT_MARKS = {own: mark for mark, others in _ALIKE.items() for own in mark + others}
KEPT_MARKS |= {chr(ord(own) + _TO_WIDE): KEPT_MARKS[own] for own in KEPT_MARKS if own.isascii()}


def closed_symbols(pronouncer: Pronouncer, notation: Notation) -> list[str]:
    """Every character that text can come out with, once `drop_unspoken` leaves the rest out."""
    between = " " if notation.word_separator is None else notation.word_separator
    others = notation.phone_separator + between + "".join(_ALIKE)
    return sorted(pronouncer.notator(notation).symbols.union(others))
