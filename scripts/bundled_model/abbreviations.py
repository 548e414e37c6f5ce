"""Entries for `dpr`, `yg` and `km`, so that word lists get what the normalizer says in text."""

import re
from collections.abc import Sequence

from lafal.languages.id.normalization.short_forms import ABBREVIATIONS, UNITS
from lafal.languages.id.normalization.shorthand import ACRONYMS, SHORTHAND
from lafal.lexicon.entry import Entry

# With a vowel, a short form may be a word or a name as well.
_NO_VOWEL = re.compile("[b-df-hj-np-tv-z]{2,}")


def abbreviations(entries: Sequence[Entry]) -> list[Entry]:
    """Those that stand for words or letters among `entries`, which list the commonest first."""
    phones = {entry.word: entry.phones for entry in reversed(entries)}
    spelled = {acronym: " ".join(acronym) for acronym in ACRONYMS}
    found = []
    for short, long in {**UNITS, **SHORTHAND, **ABBREVIATIONS, **spelled}.items():
        words = re.split("[ -]", long)
        if _NO_VOWEL.fullmatch(short) and all(word in phones for word in words):
            found.append(Entry(short, tuple(phone for word in words for phone in phones[word])))
    return found
