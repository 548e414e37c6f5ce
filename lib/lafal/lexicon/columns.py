"""The columns that a lexicon or word list may have, and what their cells must hold."""

import re
from functools import lru_cache
from unicodedata import normalize

from lafal.files.grids import column_named
from lafal.files.records import RowError
from lafal.lexicon.entry import Entry

# What a header may call each column, in order of preference.
WORD = ("word", "words", "grapheme", "graphemes", "headword", "orthography", "spelling", "kata")
PHONES = (
    *("phones", "phonemes", "phoneme", "phone", "pronunciation", "pronunciations", "pron"),
    *("transcription", "ipa", "fonem", "lafal", "pelafalan"),
)
SYLLABLES = ("syllables", "suku kata")
FOLD = ("fold",)
PROBABILITY = ("probability", "confidence", "prob")
COLUMNS = (WORD, PHONES, SYLLABLES, FOLD, PROBABILITY)

Fields = tuple[str, str, str, str, str]  # a row's text for each of COLUMNS; "" where it has none

DECIMAL = re.compile(r"(?:[0-9]*[.,][0-9]+|[0-9]+(?=[eE][-+]))(?:[eE][-+]?[0-9]+)?")
NUMBER = re.compile(rf"-?(?:{DECIMAL.pattern}|[0-9]+)")
# What stands before the tab in Kaldi's own lexiconp.txt: a word, a space and its probabilities.
WEIGHTED_WORD = re.compile(
    rf"\S+ +(?:[01]?[.,][0-9]+|[1-9](?:\.[0-9]+)?[eE]-[0-9]+|1(?= ))(?: +{NUMBER.pattern})*"
)
_WHOLE = re.compile(r"(-?[0-9]{1,9})(?:[.,]0*)?")


def is_lexicon_header(cells: list[str]) -> bool:
    return column_named(cells, WORD) is not None and column_named(cells, PHONES) is not None


def entry_of(fields: Fields, phones: tuple[str, ...]) -> Entry:
    word, _, syllables, fold, probability = fields
    if not word:
        raise RowError("the row has no word; add it, or remove the row")
    if "\n" in word or "\t" in word:
        raise RowError(f"{word[:60]!r} holds a tab or a line end; write one word a row")
    if not phones:
        raise RowError(f"{word[:60]!r} has no pronunciation; add it, or remove the row")
    values = (
        word,
        phones,
        pointed(word, syllables) if syllables else None,
        _fold(fold) if fold else None,
        probability_of(probability) if probability else None,
    )
    return tuple.__new__(Entry, values)  # twice as fast as `Entry(*values)`


def pointed(word: str, syllables: str) -> str | None:
    """The word with the points that `syllables` shows, or None if they cannot be placed in it.

    The two may differ in case, accents and punctuation, as they do in Lafal's own output.
    """
    bare = syllables.replace(".", "")
    if bare == word:
        return syllables
    if _skeleton(bare) != _skeleton(word):
        raise RowError(
            f"the syllables {syllables[:60]!r} do not spell {word[:60]!r}; "
            "write the same letters, with a . between syllables"
        )
    word, syllables = normalize("NFC", word), normalize("NFC", syllables)
    if "." in word or len(syllables) - syllables.count(".") != len(word):
        return None
    letters = iter(word)
    return "".join("." if symbol == "." else next(letters) for symbol in syllables)


def probability_of(text: str) -> float:
    if not NUMBER.fullmatch(text) or not 0 <= (value := float(text.replace(",", "."))) <= 1:
        raise RowError(f"the probability {text[:60]!r} must be a number from 0 to 1")
    return value


@lru_cache(maxsize=128)
def _fold(text: str) -> int:
    if not (whole := _WHOLE.fullmatch(text)):
        raise RowError(f"the fold {text[:60]!r} must be a whole number")
    return int(whole[1])


def _skeleton(text: str) -> str:
    return "".join(filter(str.isalnum, normalize("NFKD", text.casefold())))
