"""Signs, and dashes between amounts."""

from lafal.languages.entries import DIGITS, Rules, Space
from lafal.languages.id.normalization.money import AMOUNT_END, CURRENCY, IN_PRICE, follows_price
from lafal.languages.id.normalization.tables import DATES, MONEY, MONTHS, SIGNS, UNITS
from lafal.languages.matching import written_before
from lafal.languages.readings import KnownWords, Match, Reading
from lafal.languages.shared_rules import add_signs

RULES = Rules()


@RULES.add(
    "x", "(?:(?<=[0-9])|(?<=[0-9] ))x(?![A-Za-z])", "2 [x] 3 => kali", sees=[Space(DIGITS, "x")]
)
def times(*_: object) -> Reading:
    return "kali"


@RULES.add(
    "- –",
    rf"[-–](?= ?(?:(?P<currency>(?:{CURRENCY})\.? ?)[0-9]|(?P<day>[0-9]{{1,2}} [A-Z])|[0-9]))"
    "(?:(?<! .)|(?= ))",
    "Rp 5 juta [-] Rp 6 juta => sampai; 28 April[-]4 Mei => sampai",
    sees=[
        Space([AMOUNT_END, MONTHS], "- –", ending="[^.:]"),
        Space("- –", [DIGITS, MONEY["currency"]]),
        Space(DIGITS, DATES["month"]),
        *IN_PRICE,
    ],
)
def dash_after_amount(match: Match, _: KnownWords) -> Reading:
    word = written_before(match.string, match.start())
    is_amount = word.lower() in MONEY["scale"] or word in UNITS["anywhere"]
    is_price = match["currency"] and (word in {"M", "T"} or follows_price(match))
    return "sampai" if is_amount or is_price or (match["day"] and word.lower() in MONTHS) else None


add_signs(RULES, SIGNS, MONEY["currency"], "sampai")
