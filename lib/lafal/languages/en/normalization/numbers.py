"""Numbers, codes and signs."""

from lafal.languages.en.normalization import numerals
from lafal.languages.en.normalization.tables import MONEY, SIGNS
from lafal.languages.entries import (
    AFTER_AREA_CODE,
    DIGITS,
    JOINED,
    SPACED_DASH,
    SPACED_DIGITS,
    Rules,
    Space,
)
from lafal.languages.matching import DASH, NUMBER, WORD_END
from lafal.languages.readings import PLAUSIBLE, Guess, KnownWords, Match, Reading
from lafal.languages.shared_rules import FRACTION_SIGNS, add_dashed_code, add_signs, fraction_of

RULES = Rules()


@RULES.add(
    DIGITS,
    r"(?:(?:[0-9]{3} )?[0-9]{3}-(?![0-9]{2}00)|[0-9]{3}\.[0-9]{3}\.)[0-9]{4}(?![-.,]?[0-9])"
    r"|(?<=\()[0-9]{3}(?=\) [0-9]{3}-)",
    "([212]) 555-0199 => two one two",
    sees=[SPACED_DIGITS, AFTER_AREA_CODE],
)
def telephone(match: Match, _: KnownWords) -> Reading:
    """500-1000 is a range."""
    return numerals.one_by_one(match[0])


add_dashed_code(RULES, numerals.one_by_one, 1, "[1-23-4] => one two three four")


@RULES.add(DIGITS, rf"({NUMBER})(?ai:st|nd|rd|th)(s?){WORD_END}", "[22nd] => twenty second")
def ordinal(match: Match, _: KnownWords) -> Reading:
    parts = numerals.whole_and_decimals(match[1])
    return numerals.ordinal(parts[0]) + match[2] if parts and not parts[1] else None


@RULES.add(
    JOINED,
    rf"(?!0[0-9])(?P<first>{NUMBER}){DASH}(?P<last>{NUMBER})(?![/:][0-9]|st|nd|rd|th)",
    "[5 - 10] => five to ten",
    sees=SPACED_DASH,
)
def range_or_score(match: Match, _: KnownWords) -> str:
    return f"{numerals.number(match['first'])} to {numerals.number(match['last'])}"


@RULES.add(
    [DIGITS, FRACTION_SIGNS],
    "(?:(?P<whole>[0-9]{1,9}) ?)?(?P<sign>[¼-¾⅐-⅞])",
    "[2 ⅛] => two and an eighth",
    sees=[Space(DIGITS, FRACTION_SIGNS)],
)
def fraction_sign(match: Match, _: KnownWords) -> Reading:
    return _fraction(match["whole"], *fraction_of(match["sign"]))


@RULES.add(
    DIGITS,
    r"(?<!/)(?:([0-9]{1,3}) )?([1-9][0-9]?)[/⁄](1000|100|[1-9][0-9]?)(?![.,/]?[0-9])",
    "[2 1/2] => two and a half",
    sees=[SPACED_DIGITS],
)
def fraction(match: Match, _: KnownWords) -> Reading:
    return _fraction(match[1], int(match[2]), int(match[3]))


def _fraction(whole: str | None, numerator: int, denominator: int) -> str | None:
    if numerator >= denominator:
        return None
    said = numerals.fraction(numerator, denominator)
    if not whole:
        return said
    if numerator == 1:
        said = said.replace("one", "an" if said.startswith("one e") else "a", 1)
    return f"{numerals.integer(whole)} and {said}"


@RULES.add(JOINED, rf"([0-9]{{1,2}}):({NUMBER})(?!:[0-9])", "[16:9] => sixteen to nine")
def ratio(match: Match, _: KnownWords) -> Reading:
    return Guess(f"{numerals.number(match[1])} to {numerals.number(match[2])}", PLAUSIBLE)


@RULES.add(DIGITS, rf"({NUMBER})[kK]{WORD_END}(?<!\b[48]K)(?<!401k)", "[50k] => fifty thousand")
def thousands(match: Match, _: KnownWords) -> Reading:
    return Guess(f"{numerals.number(match[1])} thousand", PLAUSIBLE)


@RULES.add(DIGITS, NUMBER, "[3.14] => three point one four")
def number(match: Match, _: KnownWords) -> Reading:
    return numerals.number(match[0])


@RULES.add(
    "x",
    "(?:(?<=[0-9])|(?<=[0-9] ))x(?P<by>(?= ?[0-9]))|(?<=[0-9])x(?![A-Za-z])",
    "4 [x] 4 => by; 2[x] => times",
    sees=[Space(DIGITS, "x"), Space("x", DIGITS)],
)
def times(match: Match, _: KnownWords) -> Reading:
    return "times" if match["by"] is None else "by"


add_signs(RULES, SIGNS, MONEY["currency"], "to")
