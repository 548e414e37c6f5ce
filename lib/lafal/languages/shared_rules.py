"""Rules that languages have in common. Each language gives its words, and an example."""

import unicodedata
from collections.abc import Callable

from lafal.languages.entries import DIGITS, Rules, Space
from lafal.languages.matching import any_of
from lafal.languages.readings import KnownWords, Match
from lafal.languages.word_tables import Table

FRACTION_SIGNS = "¼ ½ ¾ ⅐ ⅑ ⅒ ⅓ ⅔ ⅕ ⅖ ⅗ ⅘ ⅙ ⅚ ⅛ ⅜ ⅝ ⅞"


def fraction_of(sign: str) -> tuple[int, int]:
    numerator, denominator = unicodedata.normalize("NFKC", sign).split("⁄")
    return int(numerator), int(denominator)


def add_dashed_code(
    rules: Rules, one_by_one: Callable[[str], str], least: int, example: str
) -> None:
    """Three or more groups of digits, of which the first has at least so many."""

    @rules.add(DIGITS, rf"[0-9]{{{least},30}}+(?:-[0-9]{{1,30}}+){{2,8}}", example)
    def dashed_code(match: Match, _: KnownWords) -> str:
        return one_by_one(match[0])


def add_short_form_before_number(rules: Rules, words: Table, pattern: str, example: str) -> None:
    @rules.add(words, f"{pattern}(?= ?[0-9])", example, sees=[Space(words, DIGITS)])
    def short_form_before_number(match: Match, known: KnownWords) -> str | None:
        return None if known.from_user(match[1]) else words.get(match[1].lower())


def add_signs(rules: Rules, signs: dict[str, Table], currencies: Table, to: str) -> None:
    """The lists `before number` and `anywhere`, and the word for a dash between amounts."""
    opening, anywhere, currency = signs["before number"], signs["anywhere"], any_of(currencies)
    price = [Space(currencies, DIGITS)]

    @rules.add(
        "- –",
        rf"(?<=[%°])[-–](?=[0-9])|(?<=[0-9])[-–](?=(?:{currency})\.? ?[0-9])",
        f"5%[-]7% => {to}",
        sees=price,
    )
    def dash_between_amounts(*_: object) -> str:
        return to

    @rules.add(
        opening,
        rf"(?<![\w)])(?<!-)(?:{any_of(opening)})(?=[0-9]|(?:{currency}) ?[0-9])",
        f"[-]USD 5 => {opening['-']}",
        sees=price,
    )
    def sign_before_number(match: Match, _: KnownWords) -> str:
        return opening[match[0]]

    # Ornaments such as `===` and `+++` are not spoken.
    @rules.add(anywhere, rf"(?<![=+])(?:{any_of(anywhere)})(?![=+])", f"5[%] => {anywhere['%']}")
    def sign(match: Match, _: KnownWords) -> str:
        return anywhere[match[0]]
