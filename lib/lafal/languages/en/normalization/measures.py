"""Prices, units and rates."""

from lafal.languages.en.normalization import numerals
from lafal.languages.en.normalization.tables import ANY_UNIT, MONEY, UNITS
from lafal.languages.entries import DIGITS, SPACED_DASH, SPACED_DIGITS, Rules, Space
from lafal.languages.matching import DASH, NUMBER, WORD_END, any_of, cue, follows_digit, preceded_by
from lafal.languages.readings import KnownWords, Match, Reading
from lafal.languages.shared_rules import FRACTION_SIGNS

RULES = Rules()

_UNIT = any_of(ANY_UNIT)
_ONE = r"(?<![0-9.,/-])1 ?|(?<![0-9] )(?<![0-9])(?:[0-9]/[0-9]|[¼-¾]) ?"
_SCALES = frozenset(MONEY["scale"].values())
_AFTER_AMOUNT = (Space(DIGITS, [ANY_UNIT, MONEY["scale"]]), Space(_SCALES, ANY_UNIT))


def _counted(forms: str, *, is_one: bool) -> str:
    return forms.split("/")[0 if is_one else -1]


@RULES.add(
    MONEY["currency"],
    rf"(?P<currency>{any_of(MONEY['currency'])})(?:(?<=R[sp])\.)? ?(?P<first>{NUMBER})"
    rf"(?:{DASH}(?P<last>{NUMBER}))?(?: ?(?P<scale>(?ai:{any_of(MONEY['scale'])})){WORD_END})?",
    "[$2.50] => two dollars and fifty cents; [€ 5 - 6 bn] => five to six billion euros",
    sees=[Space(MONEY["currency"], DIGITS), *SPACED_DASH, *_AFTER_AMOUNT],
)
def price(match: Match, _: KnownWords) -> Reading:
    forms = MONEY["currency"][match["currency"]]
    scale = MONEY["scale"].get((match["scale"] or "").lower())
    if not (parts := numerals.whole_and_decimals(match["first"])):
        return None
    whole, decimals = parts
    many = _counted(forms, is_one=False)
    hundredths = MONEY["hundredth"].get(many.split()[-1])
    if scale or match["last"] or len(decimals) > 2 or (decimals and not hundredths):
        last = match["last"] and f"to {numerals.number(match['last'])}"
        return " ".join(filter(None, (numerals.amount(whole, decimals), last, scale, many)))
    said = f"{numerals.cardinal(whole)} {_counted(forms, is_one=whole == 1)}"
    if hundredths and (cents := int(decimals.ljust(2, "0"))):
        change = f"{numerals.cardinal(cents)} {_counted(hundredths, is_one=cents == 1)}"
        return f"{said} and {change}" if whole else change
    return said


@RULES.add(
    ANY_UNIT,
    rf"(?P<unit>{_UNIT})(?P<power>(?<=[mti])(?:[²³]|[23](?![0-9])))?{WORD_END}",
    "1 [ft] => foot; 2 1/2 [m²] => square meters; 2 million [km] => kilometers",
    sees=[*_AFTER_AMOUNT, SPACED_DIGITS, Space(DIGITS, FRACTION_SIGNS)],
)
def unit(match: Match, known: KnownWords) -> Reading:
    written, power = match["unit"], UNITS["power"].get(match["power"])
    text, start = match.string, match.start()
    is_rate = text.endswith("/", 0, start) and _has_amount(match)
    if known.from_user(written) or not (is_rate or follows_digit(match) or cue(match) in _SCALES):
        return None
    is_one = is_rate or bool(preceded_by(match, _ONE, 6))
    return " ".join(filter(None, (power, _counted(ANY_UNIT[written], is_one=is_one))))


@RULES.add(
    "/",
    rf"/(?=(?:{_UNIT}|{any_of(UNITS['measure'])}){WORD_END})",
    "5 mg[/]kg => per",
    sees=_AFTER_AMOUNT,
)
def per(match: Match, _: KnownWords) -> Reading:
    return "per" if _has_amount(match) else None


def _has_amount(match: Match) -> bool:
    return any(map(str.isdecimal, match.string[max(0, match.start() - 12) : match.start()]))
