"""Units and rates."""

from lafal.languages.entries import ANYTHING, DIGITS, Rules, Space
from lafal.languages.id.normalization.money import AMOUNT_END, IN_PRICE, follows_price
from lafal.languages.id.normalization.pairs import BEFORE_UNIT
from lafal.languages.id.normalization.tables import ANY_UNIT, CUES, MONEY, UNITS
from lafal.languages.matching import WORD_END, any_of, character_before, cue, word_before
from lafal.languages.readings import LIKELY, Guess, KnownWords, Match, Reading

RULES = Rules()

_MEASURE = f"(?:{any_of(UNITS['measure'] | ANY_UNIT)}){WORD_END}"
_PER = {"jiwa", "rupiah", "kali", *MONEY["scale"], *UNITS["measure"], *ANY_UNIT}
_AROUND_SLASH = (Space([AMOUNT_END, ANY_UNIT, "%"], "/"), Space("/", ANYTHING))


@RULES.add(
    ANY_UNIT,
    rf"(?!s[./]d)(?P<unit>{any_of(ANY_UNIT)})(?P<power>[²³]|[23](?![0-9]))?{WORD_END}",
    "5 [m3] => meter kubik; 2 juta [ha] => hektare",
    sees=[BEFORE_UNIT, Space(["° ′ ″", MONEY["scale"]], ANY_UNIT), *_AROUND_SLASH],
)
def unit(match: Match, _: KnownWords) -> Reading:
    written, power = match["unit"], UNITS["power"].get(match["power"])
    if power and not written.endswith("m"):
        return None
    text, start = match.string, match.start()
    last = character_before(text, start)
    follows_amount = last.isnumeric() or last in {"°", "′", "″"} or cue(match) in MONEY["scale"]
    is_rate = written.islower() and text.endswith("/", 0, start) and _is_rate(text, start - 1)
    if written in UNITS["anywhere"] or follows_amount or is_rate:
        return " ".join(filter(None, (ANY_UNIT[written], power)))
    return None


@RULES.add(
    "/",
    rf"/(?= ?(?:(?P<measure>{_MEASURE}|(?:US|AS)?\$(?! ?[0-9]))|[a-z]{{3}}))",
    "60 km[/]jam => per; Rp 5 juta [/] bungkus => per",
    sees=[*_AROUND_SLASH, *IN_PRICE],
)
def per(match: Match, _: KnownWords) -> Reading:
    """After a price, a slash before any word is `per`."""
    if match["measure"]:
        return "per" if _is_rate(match.string, match.start()) else None
    return Guess("per", LIKELY) if follows_price(match) else None


def _is_rate(text: str, slash: int) -> bool:
    """Whether the slash follows an amount or a unit."""
    last = character_before(text, slash)
    return last.isnumeric() or last in {"%", "-"} or word_before(text, slash) in _PER


@RULES.add(
    "m",
    "M(?= ?[1-9][.,][0-9])",
    "gempa [M] 6,2 => magnitudo",
    after=CUES["quake"],
    sees=[Space("m", DIGITS)],
)
def magnitude(*_: object) -> Reading:
    return "magnitudo"
