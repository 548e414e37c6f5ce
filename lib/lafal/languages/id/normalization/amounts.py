"""Numbers, money, units and signs."""

import unicodedata

from lafal.languages.id.normalization import numerals, short_forms
from lafal.languages.matching import (
    DASH,
    NUMBER,
    WORD_END,
    Match,
    Rule,
    any_of,
    cue,
    word_before,
)
from lafal.languages.normalizer import KnownWords

_DIGIT_GROUPS = r"[0-9]{3,12}(?:[ -][0-9]{3,5}){0,3}(?![.,]?[0-9])"
_SHORTEST_TELEPHONE = 7
_UNIT = f"(?P<unit>{any_of(short_forms.AFTER_NUMBER)})"
_MEASURE = f"(?:{any_of([*short_forms.MEASURES, *short_forms.AFTER_NUMBER])}){WORD_END}"
_CURRENCY = any_of(short_forms.CURRENCIES)


def _money(match: Match, _: KnownWords) -> str | None:
    currency = short_forms.CURRENCIES[match["currency"]]
    scale = short_forms.MONEY_SCALES.get((match["scale"] or "").lower())
    amounts = []
    for written in filter(None, (match["first"], match["last"])):
        # No price has three decimals, so Rp7,000 is in thousands; Rp1,250 miliar is not.
        commas_group = "," in written and not scale
        if not (parts := numerals.whole_and_decimals(written, commas_group=commas_group)):
            return None
        amounts.append(parts)
    cents = ""
    if not scale and len(amounts) == 1 and len(amounts[0][1]) <= 2:
        whole, decimals = amounts[0]
        amounts = [(whole, "")]
        if decimals.strip("0"):
            cents = f"{numerals.cardinal(int(decimals.ljust(2, '0')))} sen"
    said = " sampai ".join(numerals.amount(*parts) for parts in amounts)
    if match["about"]:
        said, scale = (said, f"{scale}an") if scale else (f"{said}an", None)
    return " ".join(filter(None, ("minus" if match["minus"] else "", said, scale, currency, cents)))


def _telephone(match: Match, _: KnownWords) -> str | None:
    if sum(map(str.isdecimal, match[0])) < _SHORTEST_TELEPHONE:
        return None
    return ("plus " if match[0].startswith("+") else "") + numerals.one_by_one(match[0])


def _digits_on_cue(match: Match, _: KnownWords) -> str | None:
    return numerals.one_by_one(match[0]) if cue(match) in short_forms.DIGIT_CUES else None


def _range(match: Match, _: KnownWords) -> str | None:
    """Two numbers that do not ascend are a score or a code; `1945-49` ascends."""
    first, last = match["first"], match["last"]
    if len(first) == 4 and len(last) == 2 and first.isdecimal():
        last = first[:2] + last
    low, high = numerals.whole_and_decimals(first), numerals.whole_and_decimals(last)
    if not (low and high and low < high) or cue(match) in short_forms.SCORE_CUES:
        return None
    return f"{numerals.number(first)} sampai {numerals.number(match['last'])}"


def _fraction(match: Match, _: KnownWords) -> str | None:
    numerator, denominator = int(match[1]), int(match[2])
    is_proper = numerator < denominator and cue(match) not in short_forms.SERIAL_CUES
    return numerals.fraction(numerator, denominator) if is_proper else None


def _fraction_sign(match: Match, _: KnownWords) -> str:
    numerator, denominator = unicodedata.normalize("NFKC", match[0]).split("⁄")
    return numerals.fraction(int(numerator), int(denominator))


def _number(match: Match, _: KnownWords) -> str:
    if "." in match[0] and "," not in match[0] and cue(match) in short_forms.SECTION_CUES:
        return numerals.dotted(match[0])
    return numerals.number(match[0])


def _after_amount(match: Match) -> bool:
    text, start = match.string, match.start()
    last = text[max(0, start - 2) : start].removesuffix(" ")[-1:]
    return (
        last.isnumeric()
        or last in {"°", "′", "″"}
        or word_before(text, start) in short_forms.SCALES
    )


def _unit(match: Match, _: KnownWords) -> str | None:
    unit, power = match["unit"], short_forms.POWERS.get(match["power"])
    if power and not unit.endswith("m"):
        return None
    after_slash = unit.islower() and match.string.endswith("/", 0, match.start())
    if unit in short_forms.UNITS or _after_amount(match) or (after_slash and _is_rate(match)):
        return " ".join(filter(None, (short_forms.AFTER_NUMBER[unit], power)))
    return None


def _is_rate(match: Match) -> bool:
    """Whether the slash at or just before the match follows an amount or a unit."""
    text = match.string
    slash = text.rindex("/", 0, match.start() + 1)
    last = text[slash - 1 : slash]
    counted = {"jiwa", "rupiah", "kali", *short_forms.SCALES, *short_forms.MEASURES}
    word = word_before(text, slash)
    return (
        last.isnumeric()
        or last in {"%", "-"}
        or word in counted
        or word in short_forms.AFTER_NUMBER
    )


def _power(match: Match, _: KnownWords) -> str:
    return f"pangkat {numerals.cardinal(int(unicodedata.normalize('NFKC', match[0])))}"


MONEY = Rule(
    rf"(?P<currency>{_CURRENCY})\.? ?(?P<minus>-)?(?P<first>{NUMBER})"
    rf"(?:[,.]-+|{DASH}(?P<last>{NUMBER}))?"
    rf"(?: ?(?P<scale>(?i:{any_of(short_forms.MONEY_SCALES)}))(?:{WORD_END}|(?=an{WORD_END})))?"
    rf"(?P<about>-?an{WORD_END})?(?: (?:rupiah|dolar){WORD_END})?",
    _money,
)
UNIT = Rule(rf"(?!s[./]d){_UNIT}(?P<power>[²³]|[23](?![0-9]))?{WORD_END}", _unit)
TIMES = Rule("(?:(?<=[0-9])|(?<=[0-9] ))x(?![A-Za-z])", lambda *_: "kali")
_TELEPHONE = Rule(
    r"(?:(?:\+[1-9][0-9]{0,2}[ -]?|0)[1-9][0-9]{0,3}[ -]?|(?<=[0-9]\))|(?<=[0-9]\) ))"
    + _DIGIT_GROUPS,
    _telephone,
)

NUMBER_RULES = (
    _TELEPHONE,
    Rule(r"[0-9]{3,30}+(?:[-.][0-9]{1,30}+){0,8}", _digits_on_cue),
    Rule(r"[0-9]{3,30}+(?:-[0-9]{1,30}+){2,8}", lambda match, _: numerals.one_by_one(match[0])),
    Rule(rf"(?<![0-9]-)(?!0[0-9])(?P<first>{NUMBER}){DASH}(?P<last>{NUMBER})(?!-[0-9])", _range),
    Rule(r"(?<!/)([1-9][0-9]?)[/⁄]([1-9][0-9]?|100|1000)(?![.,/]?[0-9])", _fraction),
    Rule(rf"({NUMBER})[-']?an{WORD_END}", lambda match, _: f"{numerals.number(match[1])}an"),
    # Each member of `1,2,3` is a token, so that the commas stay.
    Rule(
        r"(?<=[0-9],)[0-9]{1,200}|[0-9]{1,3}(?=,[0-9]{1,2},[0-9])",
        lambda match, _: numerals.integer(match[0]),
    ),
    Rule(NUMBER, _number),
)

SIGN_RULES = (
    MONEY,
    _TELEPHONE,
    UNIT,
    Rule("[¼-¾⅐-⅞]", _fraction_sign),
    Rule("(?<=[0-9])[⁰¹²³⁴-⁹]{1,3}", _power),
    Rule("[₀-₉]{1,3}", lambda match, _: numerals.integer(unicodedata.normalize("NFKC", match[0]))),
    Rule(rf"/(?={_MEASURE})", lambda match, _: "per" if _is_rate(match) else None),
    Rule(rf"(?<=[%°])[-–](?=[0-9])|(?<=[0-9])[-–](?=(?:{_CURRENCY}))", lambda *_: "sampai"),
    Rule(
        rf"(?<![\w)])(?<!-)(?:{any_of(short_forms.SIGNS_BEFORE_NUMBER)})"
        rf"(?=[0-9]|(?:{_CURRENCY}) ?[0-9])",
        lambda match, _: short_forms.SIGNS_BEFORE_NUMBER[match[0]],
    ),
    # Ornaments such as `===` and `+++` are not read out.
    Rule(
        rf"(?<![=+])(?:{any_of(short_forms.SIGNS)})(?![=+])",
        lambda match, _: short_forms.SIGNS[match[0]],
    ),
)
