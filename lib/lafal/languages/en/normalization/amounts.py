"""Numbers, money, units and signs."""

import re
import unicodedata

from lafal.languages.en.normalization import numerals, short_forms
from lafal.languages.matching import (
    DASH,
    NUMBER,
    PLAUSIBLE,
    WORD_END,
    Guess,
    Match,
    Reading,
    Rule,
    any_of,
    cue,
    follows_digit,
    lone_sign,
    sign_before_number,
)
from lafal.languages.normalizer import KnownWords

_CURRENCY = any_of(short_forms.CURRENCIES)
_UNIT = any_of(short_forms.UNITS)
_ONE = re.compile(r"(?<![0-9.,/-])1 ?\Z|(?<![0-9] )(?<![0-9])(?:[0-9]/[0-9]|[¼-¾]) ?\Z")
_SCALES = frozenset(short_forms.MONEY_SCALES.values())


def _counted(forms: str, *, is_one: bool) -> str:
    return forms.split("/")[0 if is_one else -1]


def _money(match: Match, _: KnownWords) -> str | None:
    forms = short_forms.CURRENCIES[match["currency"]]
    scale = short_forms.MONEY_SCALES.get((match["scale"] or "").lower())
    if not (parts := numerals.whole_and_decimals(match["first"])):
        return None
    whole, decimals = parts
    many = _counted(forms, is_one=False)
    hundredths = short_forms.HUNDREDTHS.get(many.split()[-1])
    if scale or match["last"] or len(decimals) > 2 or (decimals and not hundredths):
        last = match["last"] and f"to {numerals.number(match['last'])}"
        return " ".join(filter(None, (numerals.amount(whole, decimals), last, scale, many)))
    said = f"{numerals.cardinal(whole)} {_counted(forms, is_one=whole == 1)}"
    if hundredths and (cents := int(decimals.ljust(2, "0"))):
        change = f"{numerals.cardinal(cents)} {_counted(hundredths, is_one=cents == 1)}"
        return f"{said} and {change}" if whole else change
    return said


def _unit(match: Match, known: KnownWords) -> str | None:
    unit, power = match["unit"], short_forms.POWERS.get(match["power"])
    text, start = match.string, match.start()
    is_rate = text.endswith("/", 0, start) and _has_amount(match)
    if known.from_user(unit) or not (is_rate or follows_digit(match) or cue(match) in _SCALES):
        return None
    is_one = is_rate or bool(_ONE.search(text, max(0, start - 6), start))
    return " ".join(filter(None, (power, _counted(short_forms.UNITS[unit], is_one=is_one))))


def _has_amount(match: Match) -> bool:
    return any(map(str.isdecimal, match.string[max(0, match.start() - 12) : match.start()]))


def _ordinal(match: Match, _: KnownWords) -> str | None:
    parts = numerals.whole_and_decimals(match[1])
    return numerals.ordinal(parts[0]) + match[2] if parts and not parts[1] else None


def _range(match: Match, _: KnownWords) -> str:
    """A score is said in the same way."""
    return f"{numerals.number(match['first'])} to {numerals.number(match['last'])}"


def _fraction(whole: str | None, numerator: int, denominator: int) -> str | None:
    if numerator >= denominator:
        return None
    said = numerals.fraction(numerator, denominator)
    if not whole:
        return said
    if numerator == 1:
        said = said.replace("one", "an" if said.startswith("one e") else "a", 1)
    return f"{numerals.integer(whole)} and {said}"


def _fraction_sign(match: Match, _: KnownWords) -> str | None:
    numerator, denominator = unicodedata.normalize("NFKC", match["sign"]).split("⁄")
    return _fraction(match["whole"], int(numerator), int(denominator))


def _ratio(match: Match, _: KnownWords) -> Reading:
    return Guess(f"{numerals.number(match[1])} to {numerals.number(match[2])}", PLAUSIBLE)


MONEY = Rule(
    rf"(?P<currency>{_CURRENCY})(?:(?<=R[sp])\.)? ?(?P<first>{NUMBER})(?:{DASH}(?P<last>{NUMBER}))?"
    rf"(?: ?(?P<scale>(?ai:{any_of(short_forms.MONEY_SCALES)})){WORD_END})?",
    _money,
)
_UNIT_RULE = Rule(
    rf"(?P<unit>{_UNIT})(?P<power>(?<=[mti])(?:[²³]|[23](?![0-9])))?{WORD_END}", _unit
)
_FRACTION_SIGN = Rule("(?:(?P<whole>[0-9]{1,9}) ?)?(?P<sign>[¼-¾⅐-⅞])", _fraction_sign)

NUMBER_RULES = (
    # Telephone numbers and codes; 500-1000 is a range.
    Rule(
        r"(?:(?:[0-9]{3} )?[0-9]{3}-(?![0-9]{2}00)|[0-9]{3}\.[0-9]{3}\.)[0-9]{4}(?![-.,]?[0-9])"
        r"|[0-9]{1,30}+(?:-[0-9]{1,30}+){2,8}|(?<=\()[0-9]{3}(?=\) [0-9]{3}-)",
        lambda match, _: numerals.one_by_one(match[0]),
    ),
    Rule(rf"({NUMBER})(?ai:st|nd|rd|th)(s?){WORD_END}", _ordinal),
    Rule(
        rf"(?!0[0-9])(?P<first>{NUMBER}){DASH}(?P<last>{NUMBER})(?![/:][0-9]|st|nd|rd|th)", _range
    ),
    Rule(
        r"(?<!/)(?:([0-9]{1,3}) )?([1-9][0-9]?)[/⁄](1000|100|[1-9][0-9]?)(?![.,/]?[0-9])",
        lambda match, _: _fraction(match[1], int(match[2]), int(match[3])),
    ),
    _FRACTION_SIGN,
    Rule(rf"([0-9]{{1,2}}):({NUMBER})(?!:[0-9])", _ratio),
    Rule(
        rf"({NUMBER})[kK]{WORD_END}(?<!\b[48]K)(?<!401k)",
        lambda match, _: Guess(f"{numerals.number(match[1])} thousand", PLAUSIBLE),
    ),
    Rule(NUMBER, lambda match, _: numerals.number(match[0])),
)
WORD_RULES = (
    _UNIT_RULE,
    Rule("(?:(?<=[0-9])|(?<=[0-9] ))x(?= ?[0-9])", lambda *_: "by"),
    Rule("(?<=[0-9])x(?![A-Za-z])", lambda *_: "times"),
)
SIGN_RULES = (
    MONEY,
    _UNIT_RULE,
    _FRACTION_SIGN,
    Rule(
        rf"/(?=(?:{_UNIT}|{any_of(short_forms.MEASURES)}){WORD_END})",
        lambda match, _: "per" if _has_amount(match) else None,
    ),
    Rule(rf"(?<=[%°])[-–](?=[0-9])|(?<=[0-9])[-–](?=(?:{_CURRENCY})[0-9])", lambda *_: "to"),
    Rule(r"(?:(?<=:[0-9]{2})|(?<=[0-9][ap]m)|(?<=[0-9] [ap]m))[-–](?=[0-9])", lambda *_: "to"),
    sign_before_number(short_forms.SIGNS_BEFORE_NUMBER, currency=f"(?:{_CURRENCY})"),
    lone_sign(short_forms.SIGNS),
)
