"""Prices."""

from lafal.languages.entries import DIGITS, SPACED_DASH, Rules, Space
from lafal.languages.id.normalization import numerals
from lafal.languages.id.normalization.tables import MONEY
from lafal.languages.matching import DASH, NUMBER, WORD_END, any_of, preceded_by
from lafal.languages.readings import PLAUSIBLE, Guess, KnownWords, Match, Reading

RULES = Rules()

_CURRENCIES = MONEY["currency"]
_SCALES = MONEY["scale"] | MONEY["short scale"]
_ROUGH_SCALES = [f"{scale}an" for scale in MONEY["scale"]]  # Rp 5 jutaan
CURRENCY = any_of(_CURRENCIES)
AMOUNT_END = [DIGITS, "- an rupiah dolar", _SCALES, _ROUGH_SCALES]
IN_PRICE = (
    Space(_CURRENCIES, [DIGITS, "-"]),
    Space(AMOUNT_END, [_SCALES, _ROUGH_SCALES, "rupiah dolar"]),
)


def follows_price(match: Match) -> bool:
    return bool(
        preceded_by(match, rf"(?:{CURRENCY})\.? ?[0-9][0-9.,-]*(?: ?[A-Za-z]{{1,7}})? ?", 30)
    )


@RULES.add(
    _CURRENCIES,
    rf"(?P<currency>{CURRENCY})\.? ?(?P<minus>-)?(?P<first>{NUMBER}(?:\. [0-9]00(?![0-9]))?)"
    rf"(?:[,.]-+|{DASH}(?P<last>{NUMBER}))?"
    rf"(?: ?(?P<scale>(?ai:{any_of(_SCALES)}))(?=(?:an)?{WORD_END}))?"
    rf"(?P<about>-?an{WORD_END})?(?: (?:rupiah|dolar){WORD_END})?",
    "[Rp 5 - 10 juta rupiah] => lima sampai sepuluh juta rupiah; [Rp 2. 000] => dua ribu rupiah",
    sees=[*IN_PRICE, *SPACED_DASH, Space(DIGITS, DIGITS, ending=r"\.", beginning="[0-9]00")],
)
def price(match: Match, _: KnownWords) -> Reading:
    currency = _CURRENCIES[match["currency"]]
    scale = _SCALES.get((match["scale"] or "").lower())
    amounts = []
    for written in filter(None, (match["first"].replace(" ", ""), match["last"])):
        # No price has three decimals, so Rp7,000 is in thousands; Rp1,250 miliar is not.
        commas_group = "," in written and not scale
        if not (parts := numerals.whole_and_decimals(written, commas_group=commas_group)):
            return None
        amounts.append(parts)
    cents, (whole, decimals) = "", amounts[0]
    if not scale and len(amounts) == 1 and (len(decimals) == 2 or not decimals.strip("0")):
        amounts = [(whole, "")]
        if decimals.strip("0"):
            cents = f"{numerals.cardinal(int(decimals))} sen"
    said = " sampai ".join(numerals.amount(*parts) for parts in amounts)
    if match["about"]:
        said, scale = (said, f"{scale}an") if scale else (f"{said}an", None)
    return " ".join(filter(None, ("minus" if match["minus"] else "", said, scale, currency, cents)))


@RULES.add(_CURRENCIES, rf"(?=[A-Z]+\$)(?:{CURRENCY})", "[US$] => dolar Amerika")
def currency(match: Match, _: KnownWords) -> Reading:
    return _CURRENCIES[match[0]]


@RULES.add("k", rf"(?:(?<=[0-9])(?<!\b[48])k|(?<=[0-9][05])K){WORD_END}(?![0-9])", "25[k] => ribu")
def thousands(*_: object) -> Reading:
    """4k is a screen, and 24K is gold."""
    return Guess("ribu", PLAUSIBLE)
