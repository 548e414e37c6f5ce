"""Words that hold something other than a model's letters: points, joins, marks, odd letters."""

import re
import unicodedata
from collections.abc import Collection
from typing import NamedTuple

from lafal.languages.description import Language
from lafal.lexicon.spellings import POINT
from lafal.limits import MAX_WORD_LETTERS
from lafal.words.answers import APPROXIMATED, TOO_LONG, UNKNOWN_LETTERS
from lafal.words.points import has_points

_JOINS = "- _"
# Letters that Unicode does not derive from a plainer one.
_PLAINER = {"ß": "ss", "æ": "ae", "œ": "oe", "ø": "o", "ł": "l", "đ": "d", "ð": "d", "þ": "th"}
_PLAINER |= {"ı": "i", "ħ": "h", "ŋ": "ng", "ə": "e", "ς": "σ", "σ": "ς", "ʿ": "'", "ʻ": "'"}
_PLAINER |= {"ك": "ک", "ک": "ك", "ي": "ی", "ى": "ی", "ی": "ي"}  # Arabic and Persian forms
# Arabic and Hebrew are mostly written without these: vowel marks, and the stroke that stretches.
_OPTIONAL_MARKS = re.compile("[\u0591-\u05bd\u05bf\u05c1\u05c2\u05c7\u0640\u064b-\u0652\u0670]")


def unmarked(key: str) -> str:
    return _OPTIONAL_MARKS.sub("", key)


class Part(NamedTuple):
    """Something that a lexicon or the engine can be asked for."""

    key: str
    pointed: str | None = None
    settled: tuple[tuple[int, str], ...] = ()  # letters whose phone the writer has marked


class Respelled(NamedTuple):
    """A word in a model's letters, and whether that took any liberty."""

    parts: list[Part]  # none if the word cannot be pronounced
    flag: str | None


class Respeller:
    """Rewrites a word as parts that are made only of a model's letters."""

    def __init__(self, letters: frozenset[str], phones: Collection[str], language: Language):
        self._letters = letters
        self._joins = re.compile(f"[{re.escape(''.join(sorted(set(_JOINS) - letters)))}\\t]+")
        pairs = language.letter_groups.interchangeable if language.letter_groups else ()
        self._plainer = _PLAINER | {pair[0]: pair[1] for pair in pairs}
        self._marked = {
            letter: phone
            for letter, spellings in language.marked_letters.items()
            for phone in reversed(spellings)
            if phone in phones
        }

    def __call__(self, key: str) -> Respelled:
        if len(key.replace(POINT, "")) > MAX_WORD_LETTERS:
            return Respelled([], TOO_LONG)
        pointed = has_points(key)
        parts, flag = [], None
        for piece in self._joins.split(key):
            spelled, settled = "", []
            for letter in piece.strip(POINT):
                if letter == "'" and letter not in self._letters:
                    continue  # It joins what is spoken as one word: c'est, don't.
                known = letter in self._letters or letter == POINT
                nearest = letter if known else self._nearest(letter)
                if nearest is None:
                    return Respelled([], UNKNOWN_LETTERS)
                if not known:
                    flag = APPROXIMATED
                    if letter in self._marked:
                        settled.append((len(spelled.replace(POINT, "")), self._marked[letter]))
                spelled += nearest
            if bare := spelled.replace(POINT, ""):
                parts.append(Part(bare, spelled if pointed else None, tuple(settled)))
        return Respelled(parts, flag) if parts else Respelled([], UNKNOWN_LETTERS)

    def _nearest(self, letter: str) -> str | None:
        """The letter with as many of its marks as the model knows; a lone accent is dropped."""
        if "\u0300" <= letter <= "\u036f" or _OPTIONAL_MARKS.match(letter):
            return ""
        if not unicodedata.category(letter).startswith(("L", "M")):
            return None
        base, *marks = list(unicodedata.normalize("NFKD", letter).lower())
        choices = [base + "".join(marks), *(unicodedata.normalize("NFC", base + m) for m in marks)]
        if all(map(unicodedata.combining, marks)):
            choices += base, self._plainer.get(base, base)
        if known := [choice for choice in choices if self._letters.issuperset(choice)]:
            return known[0]
        return "" if self._plainer.get(base) == "'" else None
