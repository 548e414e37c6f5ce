"""Marked spellings: Indonesian as written, but for `é` [e] against `e` [ə], and `ʔ` against `k`.

All other letters have one sound each, so a marked spelling is a whole pronunciation.
"""

import re

VOWELS = "aeéiou"

# Earlier rows win, and any other letter is its own phone.
SOUNDS = (
    *(("ng", "ŋ"), ("ny", "ɲ"), ("sy", "ʃ"), ("kh", "x"), ("^ps", "s")),
    *(("a(?=a)", "a ʔ"), ("i(?=i)", "i ʔ"), ("o(?=o)", "o ʔ"), ("e(?=[eé])", "ə ʔ")),
    *(("e", "ə"), ("é", "e"), ("c", "tʃ"), ("j", "dʒ"), ("y", "j"), ("g", "ɡ")),
    *(("q", "k"), ("^x", "s"), ("x", "k s")),
)
_SOUND = re.compile("|".join(f"({letters})" for letters, _ in SOUNDS) + "|.")
_UNMARKED = str.maketrans("éʔ", "ek")


def plain(spelling: str) -> str:
    return spelling.translate(_UNMARKED)


def phones_of(spelling: str) -> tuple[str, ...]:
    sounds = (
        SOUNDS[m.lastindex - 1][1] if m.lastindex else m[0] for m in _SOUND.finditer(spelling)
    )
    return tuple(" ".join(sounds).split())


def with_vowels(word: str, phones: list[str] | tuple[str, ...]) -> str | None:
    """The word with each `e` marked as the phones have it; None if they have too few or many."""
    marks = ["é" if phone == "e" else "e" for phone in phones if phone in ("e", "ə")]
    return word.replace("e", "{}").format(*marks) if len(marks) == word.count("e") else None
