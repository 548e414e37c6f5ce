"""Informal spelling: shorthand, dropped vowels, stretched letters and laughter."""

import re
from functools import cache
from itertools import groupby, islice, product

from lafal.languages.id.normalization.tables import ABBREVIATIONS, EVERYDAY, LETTERS, SLANG
from lafal.languages.id.normalization.word_shapes import is_suspect, is_unsayable
from lafal.languages.matching import compiled
from lafal.languages.readings import DOUBTFUL, LIKELY, PLAUSIBLE, Guess, KnownWords, consonants

ACRONYMS = LETTERS["any case"]

_LONGEST_WORD = 40
_LONGEST_ACRONYM = 4
_MOST_STRETCHES = 4  # each doubles the spellings to try
_LONGEST_LAUGH = 6

_VOWELS = frozenset("aeiou")
_INNER_VOWEL = "(?<=[^aeiou])(?=[aeiou][^aeiou])"
_ACRONYM = "[^aeiouy]+|.{2,3}|[aeiou][^aeiou]{3}|[^aeiou]{3}[aeiou]"
_RUN = r"(.)\1+"
_TRIPLE = r"(.)\1\1"
# Doubles that are rare in English and in Indonesian, which has kerja-an and di-isi.
_ODD_DOUBLE = r"uu|(?:aa|ii)[^aeioun]?$|([bdghkmnprwy])\1$|[^aeiou]tt$"
_STRETCHED_END = r"([aiuhkwy])\1$"
_PREFIXES = {"": "", "di": "di", "d": "di", "k": "ke", "g": "gak ", "ga": "ga "}
_SUFFIXES = ("", "nya", "ku", "mu", "lah", "kan", "an", "in")

HUMMED = "h+m+|m{3,}|p?s{2,}t+|s+h+t*|br{2,}|gr{2,}|z{3,}"
_WKWK = "(?=.*(?:wkw|wk[ao]k))[wkao]+"
_SHOUTED = r"(.)\1\1|wkw|hehe"
_HEHE = "e?h+e+(?:h+e+)+h*|hhe+"
_CKCK = "(?:ck){2,}c?"

_LAUGHS = frozenset(
    start + "hé" * times for start in ("", "é") for times in range(2, _LONGEST_LAUGH + 1)
)
RESPELLINGS = _LAUGHS.union(
    ("ké", "cêk", "nét"), LETTERS["name"].values(), ABBREVIATIONS["prefix"].values()
)


def is_odd(word: str) -> bool:
    """Whether a lower-case word may be informal spelling."""
    return word in _listed_words() or is_suspect(word)


def spelled(letters: str) -> str:
    return " ".join([LETTERS["name"][letter] for letter in letters.lower()])


def reading(word: str, known: KnownWords) -> Guess | None:
    """Of ASCII letters. With a capital, only what is unlikely to be a name is rewritten."""
    lower = word.lower()
    is_acronym = word.isupper() and lower not in ABBREVIATIONS["in capitals"]
    if is_acronym and not compiled(_SHOUTED).search(lower):
        return None
    if not is_odd(lower) or known.from_user(word):
        return None
    said = _lower_case(lower, known)
    if word.islower() or not said or _laughter(lower):
        return said
    if word.isupper():
        is_stretched = said.words in EVERYDAY and not _VOWELS.isdisjoint(lower)
        return said if is_stretched or not is_acronym else None
    return said if word.istitle() and _is_no_name(word, said) else None


def _lower_case(word: str, known: KnownWords) -> Guess | None:
    if said := _from_tables(word):
        return said
    if len(word) > _LONGEST_WORD or word in EVERYDAY or word in SLANG["as written"]:
        return None
    said = _laughter(word) or _shortened(word) or _unstretched(word, known)
    said = said or _with_affixes(word) or _with_ending_restored(word, known)
    if not said and is_unsayable(word) and not compiled(HUMMED).fullmatch(word):
        said = _recovered(word, known)
    is_laughter = said and said.words in _LAUGHS
    return said if said and (is_laughter or not known.in_lexicon(word)) else None


def _unstretched(word: str, known: KnownWords) -> Guess | None:
    if not compiled(_RUN).search(word) or compiled(HUMMED).fullmatch(word) or len(set(word)) == 1:
        return None
    is_tripled = bool(compiled(_TRIPLE).search(word))
    is_unusual = is_tripled or compiled(_ODD_DOUBLE).search(word)
    spellings = _shorter_spellings(word, every_run=bool(is_unusual))
    for spelling in spellings:
        if spelling in EVERYDAY:
            return Guess(spelling, LIKELY)
        if is_unusual and (said := _from_tables(spelling)):
            return Guess(said.words, min(said.certainty, LIKELY))
    if not is_unusual:
        return None
    for spelling in spellings:
        if len(spelling) > 3 and known.in_lexicon(spelling):
            return Guess(spelling, LIKELY)
        if said := _shortened(spelling) or _with_affixes(spelling):
            return Guess(said.words, PLAUSIBLE)
    if _VOWELS.isdisjoint(word) or not (is_tripled or compiled(_STRETCHED_END).search(word)):
        return None
    return Guess(_cut_stretches(word), PLAUSIBLE)


def _with_ending_restored(word: str, known: KnownWords) -> Guess | None:
    for written, meant in SLANG["ending"].items():
        stem = word.removesuffix(written)
        if stem == word or len(stem) < 3:
            continue
        if stem + meant in EVERYDAY:
            return Guess(stem + meant, LIKELY)
        if meant in _SUFFIXES and (said := _with_affixes(stem + meant)):
            return said
        is_root = stem in EVERYDAY or (len(stem) > 4 and known.in_lexicon(stem))
        is_root |= written == "ny" and stem[-1] not in "aeiouynrw"  # unlike `tiny` and `corny`
        if meant in _SUFFIXES and is_root:
            return Guess(stem + meant, LIKELY)
    return None


def _recovered(word: str, known: KnownWords) -> Guess | None:
    """The one word of the lexicon that fits, or else letter names for a short word.

    Any other stays as it is, but in doubt.
    """
    if len(word) > _LONGEST_ACRONYM:
        for suffix in filter(word.endswith, _SUFFIXES[:4]):
            stem = word.removesuffix(suffix)
            fitting = _fitting(stem, known) if len(stem) > 3 else []
            if len(fitting) == 1:
                return Guess(fitting[0] + word[len(stem) :], PLAUSIBLE)
    return Guess(spelled(word) if compiled(_ACRONYM).fullmatch(word) else word, DOUBTFUL)


def _fitting(short: str, known: KnownWords) -> list[str]:
    """Words that become `short` by losing vowels, the fewest that any does."""
    alike = known.with_consonants_of(short)
    fitting = [word for word in alike if word != short and _holds_in_order(word, short)]
    shortest = min(map(len, fitting), default=0)
    return [word for word in fitting if len(word) == shortest]


def _is_no_name(word: str, said: Guess) -> bool:
    lower = word.lower()
    if said.certainty == 1 or compiled(_TRIPLE).search(lower) or _VOWELS.isdisjoint(lower):
        return word not in SLANG["symbol"]
    is_everyday = said.words in EVERYDAY and (len(said.words) > 3 or lower.endswith("aa"))
    is_stretched = re.sub(_RUN, r"\1", lower) == said.words and not lower.endswith(("nn", "ss"))
    return is_everyday and (is_stretched or is_unsayable(lower))


def _holds_in_order(word: str, letters: str) -> bool:
    remaining = iter(word)
    return all(letter in remaining for letter in letters)


def _from_tables(word: str) -> Guess | None:
    if words := SLANG["shorthand"].get(word):
        return Guess(words, 1.0)
    if words := SLANG["ambiguous"].get(word):
        return Guess(words, PLAUSIBLE)
    if word in ACRONYMS:
        return Guess(spelled(word), 1.0 if len(word) > 2 or _VOWELS.isdisjoint(word) else LIKELY)
    return None


def _with_affixes(word: str) -> Guess | None:
    """`hrgnya`, `dibls`, `hpku`, `gbisa`."""
    is_unusual = is_unsayable(word)
    prefixes, suffixes = filter(word.startswith, _PREFIXES), filter(word.endswith, _SUFFIXES)
    for prefix, suffix in islice(product(prefixes, suffixes), 1, None):  # the first is neither
        said_prefix = _PREFIXES[prefix]
        stem = word[len(prefix) : len(word) - len(suffix)]
        is_clitic = suffix in ("nya", "ku", "mu") and not prefix
        if len(stem) < 3 - is_clitic or (len(prefix) == 1 and not is_unusual):
            continue
        if stem in ACRONYMS and (is_clitic or _VOWELS.isdisjoint(stem)):
            return Guess(f"{said_prefix.strip()} {spelled(stem)} {suffix}".strip(), LIKELY)
        said = _from_tables(stem) or _shortened(stem)
        is_short_form = is_unusual or is_clitic or _VOWELS.isdisjoint(stem)
        if said and stem not in ACRONYMS and is_short_form:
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
        return [compiled(_RUN).sub(r"\1", word)]
    return sorted(set(map("".join, product(*choices))) - {word}, key=lambda own: (len(own), own))


def _cut_stretches(word: str) -> str:
    """Of an unknown word. One with a long `e` or `o` inside is likely English: `gooood`."""
    word = re.sub(r"(?<=[^aeiou])([eo])\1{2,}(?=[^aeiouhy])", r"\1\1", word)
    return compiled(_STRETCHED_END).sub(r"\1", re.sub(r"(.)\1{2,}", r"\1", word))


def _laughter(word: str) -> Guess | None:
    if word.strip("acehkow"):  # It has other letters.
        return None
    if compiled(_WKWK).fullmatch(word):
        times = min(max(word.count("k"), 2), _LONGEST_LAUGH)
        is_regular = word == "wk" * (len(word) // 2)
        return Guess(spelled(word if is_regular else "wk" * times), PLAUSIBLE)
    if compiled(_HEHE).fullmatch(word):
        times = min(max(word.count("he"), 2), _LONGEST_LAUGH)
        return Guess("é" * word.startswith("e") + "hé" * times, 1.0)
    if compiled(_CKCK).fullmatch(word):
        return Guess(" ".join(["cêk"] * word.count("ck")), PLAUSIBLE)
    return None


def _shortened(word: str) -> Guess | None:
    """The everyday word that loses some or all of its vowels to become this one."""
    if not (meanings := _short_forms().get(word)):
        return None
    certainty = LIKELY if len(word) > 3 else PLAUSIBLE
    return Guess(meanings[0], certainty if len(meanings) == 1 else DOUBTFUL)


@cache
def _short_forms() -> dict[str, tuple[str, ...]]:
    meanings: dict[str, tuple[str, ...]] = {}
    split = compiled(_INNER_VOWEL).split
    for word in EVERYDAY:
        first, *pieces = split(word)
        forms = [first]
        for piece in pieces:
            forms = [form + rest for form in forms for rest in (piece, piece[1:])]
        bare = word[0] + consonants(word[1:])
        for form in {*forms, bare, word[0] + bare[1:].replace("ng", "g")}:
            if len(form) > 2 + (form == bare and word[0] in "aeiou") and form not in EVERYDAY:
                meanings[form] = (*meanings.get(form, ()), word)
    return meanings


@cache
def _listed_words() -> frozenset[str]:
    """Informal spellings that their shape may not give away."""
    stretched = ("aan".join(word.rsplit("an", 1)) for word in EVERYDAY if "an" in word)
    return frozenset(stretched).union(
        SLANG["shorthand"], SLANG["ambiguous"], ACRONYMS, _short_forms()
    )
