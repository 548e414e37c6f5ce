"""Entries for `dpr`, `yg` and `km`, so that word lists get what the normalizer says in text."""

import re
from collections.abc import Sequence

from lafal.languages.id.normalization.tables import ANY_ABBREVIATION, LETTERS, SLANG, UNITS
from lafal.languages.id.normalization.word_shapes import is_unsayable
from lafal.lexicon.entry import Entry

_NO_VOWEL = re.compile("[b-df-hj-np-tv-z]{2,}")


def abbreviations(entries: Sequence[Entry]) -> list[Entry]:
    """Those that stand for words or letters among `entries`, which list the commonest first.

    Any that could be taken for a word or its root are left out: `Brian` is not BRI-an.
    """
    phones = {entry.word: entry.phones for entry in reversed(entries)}
    listed = UNITS["anywhere"] | SLANG["shorthand"] | ANY_ABBREVIATION
    meanings = {short: long for short, long in listed.items() if _NO_VOWEL.fullmatch(short)}
    acronyms = LETTERS["any case"]
    meanings |= {short: " ".join(short) for short in acronyms if is_unsayable(short)}
    found = []
    for short, long in meanings.items():
        words = re.split("[ -]", long)
        if short not in phones and all(word in phones for word in words):
            found.append(Entry(short, tuple(phone for word in words for phone in phones[word])))
    return found
