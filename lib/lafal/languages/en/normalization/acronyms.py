"""Acronyms, initials, abbreviations, Roman numerals and words with digits in them."""

import re

from lafal.languages.en.normalization import numerals, short_forms
from lafal.languages.matching import (
    LETTER,
    LIKELY,
    PLAUSIBLE,
    WORD_END,
    Guess,
    Match,
    Reading,
    Rule,
    any_of,
    written_after,
    written_before,
)
from lafal.languages.normalizer import KnownWords
from lafal.languages.roman_numerals import ROMAN, is_plainly_roman, roman_value

_VOWELS = frozenset("aeiouy")
_SAYABLE = re.compile(
    "(?:[^AEIOU]|[BCFGP][LR]|[DT]R|S[CKLMNPTW]R?|[CPSTW]H)?"
    "(?:[AEIOUY]{1,2}[^AEIOUY]{1,3})*[AEIOUY]{1,2}(?:[^AEIOU]|[LNRS][^AEIOU]|CK|[CT]H)?S?"
)
_HUMMED = re.compile("h+m+|m{3,}|p?s{2,}t+|s+h+|br{2,}|gr{2,}|z{3,}")
_PARTS = re.compile("[A-Z]+(?![a-z])|[A-Z]?[a-z]+|[0-9]+")
# The stop of an abbreviation also ends the sentence, unless more of the sentence follows.
_INNER_STOP = r"(?:\.(?=[,;:)?!]| [a-z0-9(&]))?"


def _spelled(letters: str) -> str:
    return " ".join(short_forms.LETTER_NAMES.get(letter, letter) for letter in letters.lower())


def _is_word(capitals: str, known: KnownWords) -> bool:
    if len(capitals) <= 2:
        return capitals in short_forms.TWO_LETTER_WORDS
    if capitals in short_forms.INITIALISMS or _VOWELS.isdisjoint(capitals.lower()):
        return False
    return known.in_lexicon(capitals) or (len(capitals) > 3 and bool(_SAYABLE.fullmatch(capitals)))


def _acronym(match: Match, known: KnownWords) -> Reading:
    """`FBI`, `NASA`, `CDs`, `BBC's`."""
    capitals, is_plural = match["capitals"], bool(match["ending"])
    if known.from_user(capitals):
        return match[0]
    if capitals in short_forms.WORDS_OR_INITIALS:
        neighbours = written_before(match.string, match.start()), written_after(match)
        is_word = any(word.isupper() and len(word) > 1 for word in neighbours)
        certainty = PLAUSIBLE if is_word else LIKELY
    else:
        is_word = _is_word(capitals, known)
        is_plain = len(capitals) <= 3 or _VOWELS.isdisjoint(capitals.lower())
        certainty = 1.0 if is_plain or known.in_lexicon(capitals) else PLAUSIBLE
    if is_word:
        return Guess(match[0], certainty)
    if is_plural:
        return Guess(f"{_spelled(capitals[:-1])} {capitals[-1].lower()}'s", certainty)
    return Guess(_spelled(capitals), certainty)


def _parts(match: Match, known: KnownWords) -> str | None:
    """`MP3`, `PhD`, `microSD`, `html`."""
    word = match[0]
    if word.isalpha() and (known.in_lexicon(word) or _HUMMED.fullmatch(word.lower())):
        return word
    parts = _PARTS.findall(word)
    if word.isalpha() and not any(part.isupper() for part in parts):
        parts = [word]
    return " ".join(_part(part, known) for part in parts)


def _part(part: str, known: KnownWords) -> str:
    if part.isdecimal():
        return numerals.integer(part)
    is_word = _is_word(part, known) if part.isupper() else not _VOWELS.isdisjoint(part.lower())
    return part if is_word or known.from_user(part) else _spelled(part)


def _roman(match: Match, _: KnownWords) -> Reading:
    numeral, before = match[0], written_before(match.string, match.start())
    value = roman_value(numeral)
    # The pronoun is far commoner: `the book I read`, `Mary I think`.
    is_pronoun = numeral == "I" and (before.islower() or match.string.startswith("'", match.end()))
    if set(numeral) <= set("IVXL") and numeral != "L" and not is_pronoun:
        certainty = PLAUSIBLE if len(numeral) == 1 else 1.0
        if before.lower() in short_forms.MONARCHS:
            return Guess(f"the {numerals.ordinal(value)}", certainty)
        if before.lower() in short_forms.NUMBERED:
            return Guess(numerals.cardinal(value), certainty)
    return Guess(numerals.cardinal(value), PLAUSIBLE) if is_plainly_roman(numeral) else None


def _letter_a(match: Match, known: KnownWords) -> Reading:
    """`Plan A` and `A or B` are not the article."""
    before, after = written_before(match.string, match.start()), written_after(match)
    is_last = not after and not match.string.startswith(" ", match.end())
    is_letter = before.lower() in short_forms.LETTERED or after in {"and", "or", "is", "to"}
    is_letter |= bool(before) and is_last
    return Guess(_spelled("A"), LIKELY) if is_letter and not known.from_user("a") else None


def _title(match: Match, known: KnownWords) -> str | None:
    word = match[1].lower()
    is_acronym = match[1].isupper() and word not in {"mr", "mrs", "vs"} and "." not in match[0]
    if known.from_user(word) or is_acronym:
        return None
    if word in short_forms.UNNAMED:
        is_named = written_after(match)[:1].isupper()
        return short_forms.ABBREVIATIONS[word] if is_named else None
    if "." in match[0] and match[1].istitle() and word in short_forms.TITLES_BEFORE_STOP:
        return short_forms.TITLES_BEFORE_STOP[word]
    return short_forms.TITLES.get(word)


def _abbreviation(match: Match, known: KnownWords) -> Reading:
    written, word = match[1], match[1].lower()
    if known.from_user(word) or (written.isupper() and len(word) == 2):
        return None
    if word in short_forms.UNNAMED:
        return Guess(short_forms.UNNAMED[word], PLAUSIBLE)
    if written.istitle() and match.string.startswith(".", match.end(1)):
        return short_forms.BEFORE_STOP.get(word) or short_forms.ABBREVIATIONS.get(word)
    return short_forms.ABBREVIATIONS.get(word)


def _before_number(match: Match, known: KnownWords) -> str | None:
    return None if known.from_user(match[1]) else short_forms.BEFORE_NUMBER.get(match[1].lower())


RULES = (
    Rule(rf"{ROMAN}(?!{LETTER}|[0-9])", _roman),
    Rule(r"([A-Za-z]{1,3})\.(?= ?[0-9])", _before_number),
    Rule(
        rf"(?:{any_of(short_forms.DOTTED)})(?!{LETTER})",
        lambda match, _: short_forms.DOTTED[match[0]],
    ),
    Rule(rf"([A-Za-z]{{2,6}}){WORD_END}\.?", _title),
    Rule(rf"([A-Za-z]{{2,5}}){WORD_END}{_INNER_STOP}", _abbreviation),
    Rule(
        rf"([A-Z]|Ph)\.(?={LETTER})|(?<=\b[A-Z]\.)[A-Z]{WORD_END}|A(?=[.&]|-[0-9A-Z])|(?<=[0-9&])A\b",
        lambda match, _: _spelled(match[0].rstrip(".")),
    ),
    Rule(rf"A{WORD_END}(?![0-9])", _letter_a),
    Rule(rf"(?P<capitals>[A-Z]{{2,}}+)(?P<ending>'?s)?{WORD_END}(?![0-9])", _acronym),
    Rule(rf"[A-Za-z][A-Za-z0-9]++{WORD_END}(?![.,][0-9])|[A-Za-z]++(?=[0-9²³¼-¾])", _parts),
)
