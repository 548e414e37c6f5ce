"""Numbers, money, units and signs."""

import re
import unicodedata

from lafal.languages.id.normalization import cues, numerals, short_forms
from lafal.languages.matching import (
    DASH,
    DOUBTFUL,
    LIKELY,
    NUMBER,
    PLAUSIBLE,
    WORD_END,
    Guess,
    Match,
    Reading,
    Rule,
    any_of,
    cue,
    lone_sign,
    sign_before_number,
    word_before,
    written_before,
)
from lafal.languages.normalizer import KnownWords

_DIGIT_GROUPS = r"[0-9]{3,12}(?:[ -][0-9]{3,5}){0,3}(?![.,]?[0-9])"
_SHORTEST_TELEPHONE = 7
_SHORTEST_AFTER_AREA_CODE = 5
_UNIT = f"(?P<unit>{any_of(short_forms.AFTER_NUMBER)})"
_MEASURE = f"(?:{any_of([*short_forms.MEASURES, *short_forms.AFTER_NUMBER])}){WORD_END}"
_CURRENCY = any_of(short_forms.CURRENCIES)
_AREA_CODE = re.compile(r"\(0[0-9]{2,3}\) ?\Z")
_PRICE = re.compile(rf"(?:{_CURRENCY})\.? ?[0-9][0-9.,-]*(?: ?[A-Za-z]{{1,7}})? ?\Z")
_MAYBE_CODE = re.compile("[1-9][0-9]{6,8}(?<!00)")
_HOTLINE = re.compile("1[0-9]{2}|14[0-9]{3}|1500-?[0-9]{3}")


def _money(match: Match, _: KnownWords) -> str | None:
    currency = short_forms.CURRENCIES[match["currency"]]
    scale = short_forms.MONEY_SCALES.get((match["scale"] or "").lower())
    amounts = []
    for written in filter(None, (match["first"].replace(" ", ""), match["last"])):
        # No price has three decimals, so Rp7,000 is in thousands; Rp1,250 miliar is not.
        commas_group = "," in written and not scale
        if not (parts := numerals.whole_and_decimals(written, commas_group=commas_group)):
            return None
        amounts.append(parts)
    cents = ""
    if (
        not scale
        and len(amounts) == 1
        and (len(amounts[0][1]) == 2 or not amounts[0][1].strip("0"))
    ):
        whole, decimals = amounts[0]
        amounts = [(whole, "")]
        if decimals.strip("0"):
            cents = f"{numerals.cardinal(int(decimals))} sen"
    said = " sampai ".join(numerals.amount(*parts) for parts in amounts)
    if match["about"]:
        said, scale = (said, f"{scale}an") if scale else (f"{said}an", None)
    return " ".join(filter(None, ("minus" if match["minus"] else "", said, scale, currency, cents)))


def _telephone(match: Match, _: KnownWords) -> str | None:
    has_area_code = _AREA_CODE.search(match.string, max(0, match.start() - 8), match.start())
    shortest = _SHORTEST_AFTER_AREA_CODE if has_area_code else _SHORTEST_TELEPHONE
    if sum(map(str.isdecimal, match[0])) < shortest:
        return None
    return ("plus " if match[0].startswith("+") else "") + numerals.one_by_one(match[0])


def _digits_on_cue(match: Match, _: KnownWords) -> str | None:
    word = cue(match)
    is_hotline = word in cues.HOTLINE and _HOTLINE.fullmatch(match[0]) and match[0] != "100"
    return numerals.one_by_one(match[0]) if word in cues.DIGITS or is_hotline else None


def _fraction_sign(match: Match, _: KnownWords) -> str:
    numerator, denominator = unicodedata.normalize("NFKC", match[0]).split("⁄")
    return numerals.fraction(int(numerator), int(denominator))


def _number(match: Match, _: KnownWords) -> Reading:
    if "." in match[0] and "," not in match[0] and cue(match) in cues.SECTION:
        return numerals.dotted(match[0])
    may_be_code = _MAYBE_CODE.fullmatch(match[0])
    return Guess(numerals.number(match[0]), DOUBTFUL if may_be_code else 1.0)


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
    last = text[max(0, slash - 2) : slash].removesuffix(" ")[-1:]
    counted = {"jiwa", "rupiah", "kali", *short_forms.SCALES, *short_forms.MEASURES}
    word = word_before(text, slash)
    return (
        last.isnumeric()
        or last in {"%", "-"}
        or word in counted
        or word in short_forms.AFTER_NUMBER
    )


def _per(match: Match, _: KnownWords) -> Reading:
    """After a price, a slash before any word is `per`."""
    if match["measure"]:
        return "per" if _is_rate(match) else None
    is_price = _PRICE.search(match.string, max(0, match.start() - 30), match.start())
    return Guess("per", LIKELY) if is_price else None


def _between_amounts(match: Match, _: KnownWords) -> str | None:
    """`500 ribu-1 juta`, `28 April-14 Mei`."""
    word = written_before(match.string, match.start())
    is_amount = word.lower() in short_forms.SCALES or word in short_forms.UNITS
    is_amount |= word in {"M", "T"} and bool(match["currency"])
    is_month = word.lower() in short_forms.MONTHS and bool(match["day"])
    follows_price = _PRICE.search(match.string, max(0, match.start() - 30), match.start())
    return "sampai" if is_amount or is_month or (follows_price and match["currency"]) else None


def _power(match: Match, _: KnownWords) -> str:
    return f"pangkat {numerals.cardinal(int(unicodedata.normalize('NFKC', match[0])))}"


_MONEY = Rule(
    rf"(?P<currency>{_CURRENCY})\.? ?(?P<minus>-)?(?P<first>{NUMBER}(?:\. [0-9]00(?![0-9]))?)"
    rf"(?:[,.]-+|{DASH}(?P<last>{NUMBER}))?"
    rf"(?: ?(?P<scale>(?i:{any_of(short_forms.MONEY_SCALES)}))(?:{WORD_END}|(?=an{WORD_END})))?"
    rf"(?P<about>-?an{WORD_END})?(?: (?:rupiah|dolar){WORD_END})?",
    _money,
)
_UNIT_RULE = Rule(rf"(?!s[./]d){_UNIT}(?P<power>[²³]|[23](?![0-9]))?{WORD_END}", _unit)
_TELEPHONE = Rule(
    r"(?:(?:\+[1-9][0-9]{0,2}[ -]?|0)[1-9][0-9]{0,3}[ -]?|(?<=[0-9]\))|(?<=[0-9]\) ))"
    + _DIGIT_GROUPS,
    _telephone,
)

WORD_RULES = (
    _MONEY,
    Rule(r"(?:US|AS|S|A)\$", lambda match, _: short_forms.CURRENCIES[match[0]]),
    _UNIT_RULE,
    Rule("(?:(?<=[0-9])|(?<=[0-9] ))x(?![A-Za-z])", lambda *_: "kali"),
    # 4k is a screen, and 24K is gold.
    Rule(
        rf"(?:(?<=[0-9])(?<!\b[48])k|(?<=[0-9][05])K){WORD_END}(?![0-9])",
        lambda *_: Guess("ribu", PLAUSIBLE),
    ),
    Rule(
        "M(?= ?[1-9][.,][0-9])", lambda match, _: "magnitudo" if cue(match) in cues.QUAKE else None
    ),
)
CODE_RULES = (
    _TELEPHONE,
    Rule(r"[0-9]{3,30}+(?:[-.][0-9]{1,30}+){0,8}", _digits_on_cue),
    Rule(r"[0-9]{3,30}+(?:-[0-9]{1,30}+){2,8}", lambda match, _: numerals.one_by_one(match[0])),
)
NUMBER_RULES = (
    Rule(rf"({NUMBER})[-']?an{WORD_END}", lambda match, _: f"{numerals.number(match[1])}an"),
    # Each member of `1,2,3` is a token, so that the commas stay.
    Rule(
        r"(?<=[0-9],)[0-9]{1,200}|[0-9]{1,3}(?=,[0-9]{1,2},[0-9])",
        lambda match, _: numerals.integer(match[0]),
    ),
    Rule(NUMBER, _number),
)

SIGN_RULES = (
    _MONEY,
    _TELEPHONE,
    _UNIT_RULE,
    Rule("[¼-¾⅐-⅞]", _fraction_sign),
    Rule("(?<=[0-9])[⁰¹²³⁴-⁹]{1,3}", _power),
    Rule("[₀-₉]{1,3}", lambda match, _: numerals.integer(unicodedata.normalize("NFKC", match[0]))),
    Rule(rf"/(?= ?(?:(?P<measure>{_MEASURE}|(?:US|AS)?\$(?! ?[0-9]))|[a-z]{{3}}))", _per),
    Rule(
        rf"[-–](?= ?(?:(?P<currency>(?:{_CURRENCY})\.? ?)[0-9]|(?P<day>[0-9]{{1,2}} [A-Z])|[0-9]))"
        "(?:(?<! .)|(?= ))",
        _between_amounts,
    ),
    Rule(rf"(?<=[%°])[-–](?=[0-9])|(?<=[0-9])[-–](?=(?:{_CURRENCY}))", lambda *_: "sampai"),
    sign_before_number(short_forms.SIGNS_BEFORE_NUMBER, currency=f"(?:{_CURRENCY}) ?"),
    lone_sign(short_forms.SIGNS),
)
