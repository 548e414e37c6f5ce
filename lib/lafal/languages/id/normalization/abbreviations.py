"""Abbreviations and prefixes."""

from lafal.languages.entries import ANYTHING, Rules, Space
from lafal.languages.id.normalization.tables import ABBREVIATIONS, ANY_ABBREVIATION
from lafal.languages.matching import WORD_END, any_of
from lafal.languages.readings import KnownWords, Match, Reading
from lafal.languages.shared_rules import add_short_form_before_number

RULES = Rules()

NOT_A_DEGREE = r"(?<![A-Z]\.)(?<!Sp\.)"  # S.Pd. is not `pada`
_OPENERS, _BEFORE_STOP = ABBREVIATIONS["opener"], ABBREVIATIONS["before stop"]

add_short_form_before_number(
    RULES,
    ABBREVIATIONS["before number"],
    r"([A-Za-z]++)(?:\.|(?<=[Nn][Oo]))",
    "[hal.] 5 => halaman",
)


@RULES.add(_BEFORE_STOP, r"([A-Za-z]++)\.", "[Kab.] Bogor => kabupaten")
def abbreviation_before_stop(match: Match, known: KnownWords) -> Reading:
    word = match[1]
    said = _BEFORE_STOP.get(word) or _BEFORE_STOP.get(word[0].lower() + word[1:])
    return None if known.from_user(word) else said


# The stop after `dll` also ends the sentence, unless more of the sentence follows.
@RULES.add(
    ABBREVIATIONS["other"],
    rf"{NOT_A_DEGREE}([A-Za-z]++){WORD_END}(?:\.(?=[,;:)?!]| [a-z0-9(]))?",
    "[dll.] itu => dan lain-lain; [dll]. Itu => dan lain-lain",
    sees=[Space(ABBREVIATIONS["other"], ANYTHING, ending=r"\.")],
)
@RULES.add(_OPENERS, rf"((?ai:{any_of(_OPENERS)})){WORD_END}\.?", "[Jl.] Mawar => jalan")
def abbreviation(match: Match, known: KnownWords) -> Reading:
    word = match[1]
    if word.isupper() and word.lower() not in ABBREVIATIONS["in capitals"]:
        return None
    return None if known.from_user(word) else ANY_ABBREVIATION.get(word.lower())


@RULES.add(
    ABBREVIATIONS["english prefix"], r"[A-Za-z](?=-(?!nya)[A-Za-z][a-z]{2})", "[e]-mail => i"
)
def english_prefix(match: Match, _: KnownWords) -> Reading:
    return ABBREVIATIONS["english prefix"].get(match[0].lower())


@RULES.add(ABBREVIATIONS["prefix"], "[A-Za-z]++(?=-[A-Za-z])", "[se]-Indonesia => sê")
def prefix(match: Match, _: KnownWords) -> Reading:
    return ABBREVIATIONS["prefix"].get(match[0].lower())
