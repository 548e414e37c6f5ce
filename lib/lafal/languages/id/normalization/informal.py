"""Informal spelling: shorthand, dropped vowels, stretched letters and laughter."""

import re
from collections import defaultdict
from functools import cache, cached_property
from itertools import groupby, islice, product

from lafal.arrays import string_array
from lafal.languages.id.normalization import short_forms, shorthand, word_shapes
from lafal.languages.id.normalization.everyday_words import EVERYDAY_WORDS
from lafal.languages.matching import DOUBTFUL, LIKELY, PLAUSIBLE, Guess
from lafal.languages.normalizer import KnownWords

EVERYDAY = frozenset(EVERYDAY_WORDS)

_LONGEST_WORD = 40
_LONGEST_ACRONYM = 4
_MOST_STRETCHES = 4  # each doubles the spellings to try
_LARGE_BATCH = 2000  # words that repay loading Arrow's search
_LONGEST_LAUGH = 6

_SUSPECT = re.compile(word_shapes.SUSPECT)
_UNSAYABLE = re.compile(word_shapes.UNSAYABLE)
_VOWEL = re.compile("[aeiou]")
_INNER_VOWEL = re.compile("(?<=[^aeiou])([aeiou])(?=[^aeiou])")
_ACRONYM = re.compile("[^aeiouy]+|.{2,3}|[aeiou][^aeiou]{3}|[^aeiou]{3}[aeiou]")
_RUN = re.compile(r"(.)\1+")
_TRIPLE = re.compile(r"(.)\1\1")
# Doubles that are rare in English and in Indonesian, which has kerja-an and di-isi.
_ODD_DOUBLE = re.compile(r"uu|(?:aa|ii)[^aeioun]?$|([bdghkmnprwy])\1$|[^aeiou]tt$")
_STRETCHED_END = re.compile(r"([aiuhkwy])\1$")
_PREFIXES = {"": "", "di": "di", "d": "di", "k": "ke", "g": "gak ", "ga": "ga "}
_SUFFIXES = ("", "nya", "ku", "mu", "lah", "kan", "an", "in")

HUMMED = re.compile("h+m+|m{3,}|p?s{2,}t+|s+h+t*|br{2,}|gr{2,}|z{3,}")
_WKWK = re.compile("(?=.*(?:wkw|wk[ao]k))[wkao]+")
_SHOUTED = re.compile(r"(.)\1\1|wkw|hehe")
_HEHE = re.compile("e?h+e+(?:h+e+)+h*|hhe+")
_CKCK = re.compile("(?:ck){2,}c?")

RESPELLINGS = frozenset(
    start + "hé" * times for start in ("", "é") for times in range(2, _LONGEST_LAUGH + 1)
) | {"ké", "cêk"}


def is_odd(word: str) -> bool:
    """Whether the shape of a lower-case word suggests informal spelling."""
    return bool(_SUSPECT.search(word))


def spelled(letters: str) -> str:
    return " ".join([short_forms.LETTER_NAMES[letter] for letter in letters.lower()])


class InformalSpelling:
    """Finds the words that an informal spelling stands for."""

    def __init__(self, known: KnownWords) -> None:
        self._known = known

    def unlisted_among(self, words: list[str]) -> set[str]:
        """Those of these lower-case words whose shape gives them a reading, or lacks a vowel."""
        if len(words) < _LARGE_BATCH:
            suspects = list(filter(_SUSPECT.search, words))
        else:
            import pyarrow.compute as pc

            column = pc.split_pattern(string_array(["\n".join(words)]), "\n").values
            is_suspect = pc.match_substring_regex(column, word_shapes.SUSPECT)
            suspects = column.filter(is_suspect).to_pylist()
        suspects = [word for word in suspects if word.isascii() and word.isalpha()]
        return {word for word in suspects if not _VOWEL.search(word) or self._lower_case(word)}

    def reading(self, word: str) -> Guess | None:
        """Of ASCII letters. With a capital, only what is unlikely to be a name is rewritten."""
        lower = word.lower()
        is_acronym = word.isupper() and lower not in short_forms.IN_CAPITALS
        if is_acronym and not _SHOUTED.search(lower):
            return None
        if not (lower in listed_words() or _SUSPECT.search(lower)) or self._known.from_user(word):
            return None
        said = self._lower_case(lower)
        if word.islower() or not said or _laughter(lower):
            return said
        if word.isupper():
            is_stretched = said.words in EVERYDAY and _VOWEL.search(lower)
            return said if is_stretched or not is_acronym else None
        return said if word.istitle() and _is_no_name(word, said) else None

    def _lower_case(self, word: str) -> Guess | None:
        if said := _from_tables(word):
            return said
        if len(word) > _LONGEST_WORD or word in EVERYDAY or word in shorthand.AS_WRITTEN:
            return None
        said = _laughter(word) or _shortened().get(word) or self._unstretched(word)
        said = said or _with_affixes(word) or self._with_ending_restored(word)
        if not said and _UNSAYABLE.search(word) and not HUMMED.fullmatch(word):
            said = self._recovered(word)
        is_laughter = said and said.words in RESPELLINGS
        return said if said and (is_laughter or not self._known.in_lexicon(word)) else None

    def _unstretched(self, word: str) -> Guess | None:
        if not _RUN.search(word) or HUMMED.fullmatch(word) or len(set(word)) == 1:
            return None
        is_tripled = bool(_TRIPLE.search(word))
        is_odd = is_tripled or _ODD_DOUBLE.search(word)
        spellings = _shorter_spellings(word, every_run=bool(is_odd))
        for spelling in spellings:
            if spelling in EVERYDAY:
                return Guess(spelling, LIKELY)
            if is_odd and (said := _from_tables(spelling)):
                return Guess(said.words, min(said.certainty, LIKELY))
        if not is_odd:
            return None
        for spelling in spellings:
            if len(spelling) > 3 and self._known.in_lexicon(spelling):
                return Guess(spelling, LIKELY)
            if said := _shortened().get(spelling) or _with_affixes(spelling):
                return Guess(said.words, PLAUSIBLE)
        if not _VOWEL.search(word) or not (is_tripled or _STRETCHED_END.search(word)):
            return None
        return Guess(_cut_stretches(word), PLAUSIBLE)

    def _with_ending_restored(self, word: str) -> Guess | None:
        for written, meant in shorthand.ENDINGS.items():
            stem = word.removesuffix(written)
            if stem == word or len(stem) < 3:
                continue
            if stem + meant in EVERYDAY:
                return Guess(stem + meant, LIKELY)
            if meant in _SUFFIXES and (said := _with_affixes(stem + meant)):
                return said
            is_root = stem in EVERYDAY or (len(stem) > 4 and self._known.in_lexicon(stem))
            is_root |= written == "ny" and stem[-1] not in "aeiouynrw"  # unlike `tiny` and `corny`
            if meant in _SUFFIXES and is_root:
                return Guess(stem + meant, LIKELY)
        return None

    def _recovered(self, word: str) -> Guess | None:
        """The one word of the lexicon that fits, or else letter names for a short word.

        Any other stays as it is, but in doubt.
        """
        if len(word) > _LONGEST_ACRONYM:
            for suffix in _SUFFIXES[:4]:
                stem = word.removesuffix(suffix)
                fitting = self._fitting(stem) if len(stem) > 3 else []
                if len(fitting) == 1:
                    return Guess(fitting[0] + word[len(stem) :], PLAUSIBLE)
        return Guess(spelled(word) if _ACRONYM.fullmatch(word) else word, DOUBTFUL)

    def _fitting(self, short: str) -> list[str]:
        """Words that become `short` by losing vowels, the fewest that any does."""
        fitting = [
            word
            for word in self._by_consonants.get(_VOWEL.sub("", short), ())
            if word[0] == short[0] and word != short and _holds_in_order(word, short)
        ]
        shortest = min(map(len, fitting), default=0)
        return [word for word in fitting if len(word) == shortest]

    @cached_property
    def _by_consonants(self) -> dict[str, list[str]]:
        words = list(self._known.spellings())
        consonants = "\n".join(words).translate(dict.fromkeys(b"aeiou")).split("\n")
        index = defaultdict(list)
        for own, word in zip(consonants, words, strict=False):
            index[own].append(word)
        return index


def _is_no_name(word: str, said: Guess) -> bool:
    lower = word.lower()
    if said.certainty == 1 or _TRIPLE.search(lower) or not _VOWEL.search(lower):
        return word not in shorthand.SYMBOLS
    is_everyday = said.words in EVERYDAY and (len(said.words) > 3 or lower.endswith("aa"))
    is_stretched = _RUN.sub(r"\1", lower) == said.words and not lower.endswith(("nn", "ss"))
    return is_everyday and (is_stretched or bool(_UNSAYABLE.search(lower)))


def _holds_in_order(word: str, letters: str) -> bool:
    remaining = iter(word)
    return all(letter in remaining for letter in letters)


def _from_tables(word: str) -> Guess | None:
    if words := shorthand.SHORTHAND.get(word):
        return Guess(words, 1.0)
    if words := shorthand.AMBIGUOUS.get(word):
        return Guess(words, PLAUSIBLE)
    if word in shorthand.ACRONYMS:
        return Guess(spelled(word), 1.0 if len(word) > 2 or not _VOWEL.search(word) else LIKELY)
    return None


def _with_affixes(word: str) -> Guess | None:
    """`hrgnya`, `dibls`, `hpku`, `gbisa`."""
    is_unsayable = _UNSAYABLE.search(word)
    prefixes, suffixes = filter(word.startswith, _PREFIXES), filter(word.endswith, _SUFFIXES)
    for prefix, suffix in islice(product(prefixes, suffixes), 1, None):  # the first is neither
        said_prefix = _PREFIXES[prefix]
        stem = word[len(prefix) : len(word) - len(suffix)]
        is_clitic = suffix in ("nya", "ku", "mu") and not prefix
        if len(stem) < 3 - is_clitic or (len(prefix) == 1 and not is_unsayable):
            continue
        if stem in shorthand.ACRONYMS and (is_clitic or not _VOWEL.search(stem)):
            return Guess(f"{said_prefix.strip()} {spelled(stem)} {suffix}".strip(), LIKELY)
        said = _from_tables(stem) or _shortened().get(stem)
        is_short_form = is_unsayable or is_clitic or not _VOWEL.search(stem)
        if said and stem not in shorthand.ACRONYMS and is_short_form:
            return Guess(said_prefix + said.words + suffix, min(said.certainty, LIKELY))
        if len(prefix) == 1 and stem in EVERYDAY:
            return Guess(said_prefix + stem + suffix, LIKELY)
    return None


def _shorter_spellings(word: str, *, every_run: bool) -> list[str]:
    """With each run of a letter cut to one or two, shortest first. A doubled consonant inside a
    word is usually meant, so it stays unless `every_run`."""
    runs = ["".join(run) for _, run in groupby(word)]
    choices = [
        (run[0], run[:2])
        if len(run) > 1 and (every_run or run[0] in "aeiou" or at == len(runs) - 1)
        else (run,)
        for at, run in enumerate(runs)
    ]
    if sum(len(own) > 1 for own in choices) > _MOST_STRETCHES:
        return [_RUN.sub(r"\1", word)]
    return sorted(set(map("".join, product(*choices))) - {word}, key=lambda own: (len(own), own))


def _cut_stretches(word: str) -> str:
    """Of an unknown word. One with a long `e` or `o` inside is likely English: `gooood`."""
    word = re.sub(r"(?<=[^aeiou])([eo])\1{2,}(?=[^aeiouhy])", r"\1\1", word)
    return _STRETCHED_END.sub(r"\1", re.sub(r"(.)\1{2,}", r"\1", word))


def _laughter(word: str) -> Guess | None:
    if _WKWK.fullmatch(word):
        times = min(max(word.count("k"), 2), _LONGEST_LAUGH)
        is_regular = word == "wk" * (len(word) // 2)
        return Guess(spelled(word if is_regular else "wk" * times), PLAUSIBLE)
    if _HEHE.fullmatch(word):
        times = min(max(word.count("he"), 2), _LONGEST_LAUGH)
        return Guess("é" * word.startswith("e") + "hé" * times, 1.0)
    if _CKCK.fullmatch(word):
        return Guess(" ".join(["cêk"] * word.count("ck")), PLAUSIBLE)
    return None


@cache
def _shortened() -> dict[str, Guess]:
    """Each everyday word with some or all of its vowels dropped."""
    meanings: dict[str, Guess] = {}
    for word in EVERYDAY_WORDS:
        pieces = _INNER_VOWEL.split(word)
        choices = [(piece, "") if at % 2 else (piece,) for at, piece in enumerate(pieces)]
        bare = word[0] + _VOWEL.sub("", word[1:])
        forms = {*map("".join, product(*choices)), bare, bare[0] + bare[1:].replace("ng", "g")}
        for form in forms - EVERYDAY:
            if len(form) < 3 or (form == bare and _VOWEL.search(form) and len(form) < 4):
                continue
            if form in meanings:
                meanings[form] = meanings[form]._replace(certainty=DOUBTFUL)
            else:
                meanings[form] = Guess(word, LIKELY if len(form) > 3 else PLAUSIBLE)
    return meanings


@cache
def listed_words() -> frozenset[str]:
    """Informal spellings that their shape may not give away."""
    stretched = ("aan".join(word.rsplit("an", 1)) for word in EVERYDAY_WORDS if "an" in word)
    tables = shorthand.SHORTHAND, shorthand.AMBIGUOUS, shorthand.ACRONYMS
    return frozenset(stretched).union(*tables, _shortened())
