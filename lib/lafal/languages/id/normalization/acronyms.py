"""Acronyms, initials, abbreviations, doubled words and words with digits in them."""

import re
from functools import cache, partial

from lafal.languages.id import morphology
from lafal.languages.id.normalization import numerals, short_forms
from lafal.languages.id.normalization.informal import EVERYDAY, HUMMED, InformalSpelling, spelled
from lafal.languages.id.normalization.shorthand import ACRONYMS, SHORTHAND
from lafal.languages.matching import (
    LETTER,
    LIKELY,
    NUMBER,
    PLAUSIBLE,
    WORD_END,
    Guess,
    Match,
    Reading,
    Rule,
    any_of,
    follows_digit,
)
from lafal.languages.normalizer import KnownWords
from lafal.languages.roman_numerals import ROMAN, roman_value

VOWELS = frozenset("aeiouy")
_ENDING = "(?:nya|ku|mu|lah|kah|pun)"

_ONSET = "(?:[^AEIOU]|[BCFGKP][LR]|[DT]R|S[KPTW]|STR|[CKST]H|N[GY]|SY)"
_SAYABLE = re.compile(
    rf"{_ONSET}?[AEIOU]{{1,2}}(?:(?:NG|[^AEIOU])?{_ONSET}[AEIOU]{{1,2}})*(?:N[GKST]|[KRS][ST]|[^AEIOU])?"
)
_SAYABLE_THREE = re.compile("[^AEIOU][AEIOU][^AEIOUCJQVW]|[AEIOU][^AEIOU][AEIOU]")
_LONG_WORD = 7  # few initialisms are this long

_PARTS = re.compile(rf"[A-Z]+(?={_ENDING}(?![a-z]))|[A-Z]+(?![a-z]{{2}})|[A-Z]?[a-z]+|[0-9]+")
_VERB_PREFIX = re.compile("ber|ter|di|ke|se|mem(?=b)|men(?=[cdj])|meng(?=[gh])|me(?=[lmnrwy])")


def _letters(word: str, known: KnownWords) -> Guess:
    """A run of ASCII letters, as a word or by the names of its letters."""
    if known.from_user(word):
        return Guess(word, 1.0)
    if len(word) == 1:
        return Guess(spelled(word), 1.0)
    if word.isupper():
        return _capitals(word, known)
    lower = word.lower()
    if word.islower() and len(word) > 2 and word in SHORTHAND:  # glued to digits: `tggl8`
        return Guess(SHORTHAND[word], LIKELY)
    is_sayable = not VOWELS.isdisjoint(lower) or HUMMED.fullmatch(lower)
    return Guess(word, 1.0) if is_sayable else Guess(spelled(word), PLAUSIBLE)


def _capitals(word: str, known: KnownWords) -> Guess:
    """An acronym's reading is a matter of custom, which its shape only suggests."""
    if word in short_forms.SHORT_WORDS:
        return Guess(word, 1.0)
    if word in short_forms.ENGLISH_INITIALISMS:
        return Guess(spelled(word), PLAUSIBLE)
    lower = word.lower()
    vowels = sum(map(VOWELS.__contains__, lower))
    if word in short_forms.INITIALISMS or lower in ACRONYMS or not vowels or len(word) == 2:
        return Guess(spelled(word), 1.0)
    if known.in_lexicon(word):
        return Guess(word, 1.0)
    if len(word) >= _LONG_WORD:
        is_word = vowels >= 2
    else:
        is_word = bool((_SAYABLE_THREE if len(word) == 3 else _SAYABLE).fullmatch(word))
    return Guess(word, PLAUSIBLE) if is_word else Guess(spelled(word), LIKELY)


def _parts(match: Match, known: KnownWords) -> Reading:
    """`KPK`, `KTPnya`, `microSD`, `B1A4`."""
    word = match[0]
    if word.upper() in short_forms.TIME_ZONES and (word.isupper() or follows_digit(match)):
        return short_forms.TIME_ZONES[word.upper()]
    if word.isupper() and word.endswith("NYA") and VOWELS.isdisjoint(word[:-3].lower()):
        word = word[:-3] + "nya"
    if word.isalpha() and (word.isupper() or word[1:].islower() or len(word) == 1):
        return _letters(word, known)
    parts = _PARTS.findall(word)
    has_acronym = any(part.isupper() and len(part) > 1 for part in parts)
    if word.isalpha() and not word.isupper() and (not has_acronym or known.in_lexicon(word)):
        parts = [word]
    said = [
        Guess(numerals.integer(part), 1.0) if part.isdecimal() else _letters(part, known)
        for part in parts
    ]
    return Guess(" ".join([own.words for own in said]), min([own.certainty for own in said]))


def _abbreviation(match: Match, known: KnownWords) -> str | None:
    word = match["word"]
    if word.isupper() and word.lower() not in short_forms.IN_CAPITALS:
        return None
    return None if known.from_user(word) else short_forms.ABBREVIATIONS.get(word.lower())


def _before_stop(match: Match, known: KnownWords) -> str | None:
    word = match[1]
    if known.from_user(word):
        return None
    return short_forms.BEFORE_STOP.get(word) or short_forms.BEFORE_STOP.get(
        word[0].lower() + word[1:]
    )


def _before_number(match: Match, known: KnownWords) -> str | None:
    return None if known.from_user(match[1]) else short_forms.BEFORE_NUMBER.get(match[1].lower())


def _ordinal(match: Match, _: KnownWords) -> str | None:
    if match["roman"]:
        return numerals.ordinal(roman_value(match["roman"]))
    parts = numerals.whole_and_decimals(match["number"])
    return numerals.ordinal(parts[0]) if parts and not parts[1] else None


def _informal(spelling: InformalSpelling, match: Match, _: KnownWords) -> Reading:
    said = spelling.reading(match[0])
    is_unit = said and said.certainty < 1 and len(match[0]) == 2 and follows_digit(match)
    return None if is_unit else said


def _doubled(spelling: InformalSpelling, match: Match, known: KnownWords) -> Reading:
    """`anak2` is anak-anak, `berlari2` is berlari-lari, and `dtg2` is datang-datang."""
    written, certainty = match["word"], 1.0
    word = written.lower()
    if word in short_forms.LENGTHS and match[0].endswith("²"):
        return f"{word} persegi"
    if word in short_forms.ABBREVIATIONS and len(word) > 2 and not written.isupper():
        word = short_forms.ABBREVIATIONS[word]
    elif said := spelling.reading(written):
        word, certainty = said
    is_word = word in EVERYDAY or known.in_lexicon(word)
    is_word |= written.islower() and not VOWELS.isdisjoint(word)
    if not (is_word and word.isalpha() and len(word) > 2):
        return None
    ending = (match["ending"] or "").lower()
    return Guess(f"{word}-{_repeated(word)}{'nya' if ending == 'ny' else ending}", certainty)


def _repeated(word: str) -> str:
    """The part of a word that doubling repeats."""
    prefix = _VERB_PREFIX.match(word)
    if not prefix or word in _roots():
        return word
    rest = word[prefix.end() :]
    return rest if rest in EVERYDAY or (len(rest) > 3 and prefix[0] != "ke") else word


@cache
def _roots() -> frozenset[str]:
    return frozenset(morphology.roots())


_NOT_A_DEGREE = r"(?<![A-Z]\.)(?<!Sp\.)"  # S.Pd. is not `pada`
ABBREVIATION_RULES = (
    Rule(
        rf"(?i:ke)(?:-?(?P<number>{NUMBER})|-(?P<roman>{ROMAN}){WORD_END})",
        _ordinal,
    ),
    Rule(r"([A-Za-z]{2,4})(?:\.|(?<=[Nn][Oo]))(?= ?[0-9])", _before_number),
    Rule(r"([A-Za-z]{2,4})\.", _before_stop),
    Rule(rf"(?P<word>(?ai:{any_of(short_forms.OPENERS)})){WORD_END}\.?", _abbreviation),
    # The stop after `dll` also ends the sentence, unless more of the sentence follows.
    Rule(
        rf"{_NOT_A_DEGREE}(?P<word>[A-Za-z]{{2,3}}){WORD_END}(?:\.(?=[,;:)?!]| [a-z0-9(]))?",
        _abbreviation,
    ),
    Rule(rf"([A-Z])\.(?={LETTER})", lambda match, known: _letters(match[1], known)),
    Rule(
        r"[A-Za-z](?=-(?!nya)[A-Za-z][a-z]{2})",
        lambda match, _: short_forms.ENGLISH_PREFIXES.get(match[0].lower()),
    ),
    Rule(
        r"[A-Za-z]{2,4}(?=-[A-Za-z])", lambda match, _: short_forms.PREFIXES.get(match[0].lower())
    ),
)


def doubling_rule(spelling: InformalSpelling) -> Rule:
    return Rule(
        rf"(?P<word>[A-Za-z]{{2,50}})[2²](?P<ending>(?ai:{_ENDING}|ny|k?an|in))?"
        rf"{WORD_END}(?![.,]?[0-9])",
        partial(_doubled, spelling),
    )


def spelling_rules(spelling: InformalSpelling) -> tuple[Rule, ...]:
    """The last resort, which goes by a word's letters alone."""
    return (
        Rule(rf"{_NOT_A_DEGREE}[A-Za-z]{{2,}}+{WORD_END}(?![0-9])", partial(_informal, spelling)),
        Rule(
            rf"[A-Za-z][A-Za-z0-9]*+{WORD_END}(?![.,][0-9])|[A-Za-z]++(?=[.,]?[0-9]|[²³¼-¾])",
            _parts,
        ),
    )
