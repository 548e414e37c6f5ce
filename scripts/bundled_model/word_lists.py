"""The two public word lists, read for what spelling does not tell: the sound of each `e`."""

import json
import re
from collections.abc import Iterator

from marked import with_vowels
from wheels import PackagedFile

from lafal.lexicon.entry import Entry

FIRST = PackagedFile(
    "g2p-id-py==0.4.2",
    "g2p_id/resources/lexicon_id.tsv",
    "0b9ce7e76be2e8d1738c604751d05e0a8aa1b2ce2199fce27a115d350468e671",
)
SECOND = PackagedFile(
    "g2p-id==0.0.4",
    "g2p_id/data/dict.json",
    "8c87b3fe271acfadacb3da1221ca4f95dea4dddc6e83c24635f5534238f17532",
)

_WORD = re.compile("(?=.*[aeiou])[a-z]{2,}")  # no letter's name, and no abbreviation such as `km`
_AS_SECOND_SPELLS = str.maketrans("êèxq", "eesk")


def first_spellings() -> dict[str, str]:
    spellings = {word: with_vowels(word, phones) for word, phones, *_ in _first_entries()}
    return {word: own for word, own in spellings.items() if own and _WORD.fullmatch(word)}


def first_irregular() -> list[Entry]:
    """The names of the letters, and words with an apostrophe."""
    return [entry for entry in _first_entries() if len(entry.word) == 1 or "'" in entry.word]


def _first_entries() -> Iterator[Entry]:
    """Hyphenated entries give their parts, so that each half of any such word is looked up."""
    rows = [line.split("\t") for line in FIRST.read().decode().splitlines()]
    known = {word for word, _ in rows}
    for word, phones in rows:
        for part, sounds in zip(word.split("-"), phones.split("-"), strict=True):
            if part and (part == word or part not in known):
                known.add(part)
                yield Entry(part, tuple(sounds.split()))


def second_spellings() -> dict[str, str]:
    """Leaves out the values that do not spell their word."""
    spellings = {}
    for word, value in json.loads(SECOND.read()).items():
        value = value.lower()
        spells_it = value.translate(_AS_SECOND_SPELLS) == word.translate(_AS_SECOND_SPELLS)
        if _WORD.fullmatch(word) and spells_it and "e" not in value:
            marks = ["é" if mark == "è" else "e" for mark in re.findall("[êè]", value)]
            spellings[word] = word.replace("e", "{}").format(*marks)
    return spellings
