"""Dates, years, decades and times of day."""

from lafal.languages.en.normalization import numerals, short_forms
from lafal.languages.matching import (
    DASH,
    LIKELY,
    NUMBER_END,
    PLAUSIBLE,
    WORD_END,
    Guess,
    Match,
    Reading,
    Rule,
    any_of,
    follows_digit,
)
from lafal.languages.normalizer import KnownWords

_DAY = "(?P<day>[12][0-9]|3[01]|0?[1-9])"
_MONTH = "(?P<month>1[0-2]|0?[1-9])"
_MONTH_NAME = f"(?P<month>(?=[A-Z])(?ai:{any_of(short_forms.MONTH_NAMES)})){WORD_END}"
_YEAR = "(?:1[0-9]|20)[0-9]{2}"
_NO_UNIT = rf"(?![.,]?[0-9]| ?%| ?(?:{any_of(short_forms.UNITS)}){WORD_END})"
_HALF_DAY = rf"(?:[AaPp]\.[Mm]{WORD_END}|[ap]m{WORD_END}|[AP]M{WORD_END})"


def _month(match: Match) -> str:
    month = match["month"].lower()
    return short_forms.MONTH_NAMES.get(month) or short_forms.MONTHS[int(month) - 1]


def _date(match: Match, _: KnownWords) -> str:
    year = int(match["year"])
    said_year = numerals.year(year) if year >= 100 else numerals.two_digits(year)
    return f"{_month(match)} {numerals.ordinal(int(match['day']))} {said_year}"


def _month_first(match: Match, known: KnownWords) -> Reading:
    is_clear = int(match["day"]) > 12 or int(match["day"]) == int(match["month"])
    return _date(match, known) if is_clear else Guess(_date(match, known), PLAUSIBLE)


def _day_of_month(match: Match, _: KnownWords) -> str:
    """Whoever writes `3rd` has also written any `the`."""
    article = "" if match["ending"] else "the "
    return f"{article}{numerals.ordinal(int(match['day']))} of {_month(match)}"


def _month_and_day(match: Match, _: KnownWords) -> str:
    days = filter(None, (match["day"], match["last"]))
    return f"{_month(match)} {' to '.join(numerals.ordinal(int(day)) for day in days)}"


def _years(match: Match, _: KnownWords) -> Reading:
    """`1984` may also count things, and is then said in another way."""
    first, last = int(match["first"]), match["last"]
    if not last:
        return Guess(numerals.year(first), LIKELY if first >= 1700 else PLAUSIBLE)
    end = numerals.year(int(last)) if len(last) == 4 else numerals.two_digits(int(last))
    return f"{numerals.year(first)} to {end}"


def _decade(match: Match, _: KnownWords) -> str:
    return numerals.plural(numerals.year(int(match[1])))


def _time(match: Match, _: KnownWords) -> str:
    hour, minutes = int(match["hour"]), int(match["minutes"])
    said = numerals.cardinal(hour)
    if seconds := int(match["seconds"] or 0):
        ending = f"{numerals.cardinal(seconds)} second{'s' * (seconds != 1)}"
        return f"{said} {numerals.two_digits(minutes) if minutes else 'hundred'} and {ending}"
    if minutes:
        return f"{said} {numerals.two_digits(minutes)}"
    if match["half"] is not None:
        return said
    return f"{said} o'clock" if 1 <= hour <= 12 else f"{said} hundred"


def _half_day(match: Match, _: KnownWords) -> str | None:
    return ("ay m" if match[0][0] in "Aa" else "p m") if follows_digit(match) else None


NUMBER_RULES = (
    Rule(
        rf"{_MONTH}(?P<mark>[-/]){_DAY}(?P=mark)(?P<year>{_YEAR}|(?<=/)[0-9]{{2}}){NUMBER_END}",
        _month_first,
    ),
    Rule(rf"{_DAY}(?P<mark>[-/.]){_MONTH}(?P=mark)(?P<year>{_YEAR}){NUMBER_END}", _date),
    Rule(rf"(?P<year>{_YEAR})(?P<mark>[-/]){_MONTH}(?P=mark){_DAY}{NUMBER_END}", _date),
    Rule(rf"{_DAY}(?P<ending>st|nd|rd|th)? {_MONTH_NAME}", _day_of_month),
    Rule(
        rf"(?P<hour>[01]?[0-9]|2[0-4])(?::|\.(?=[0-9]{{2}} ?{_HALF_DAY}))(?P<minutes>[0-5][0-9])"
        rf"(?::(?P<seconds>[0-5][0-9]))?(?![.,:]?[0-9])(?P<half>(?= ?{_HALF_DAY}))?",
        _time,
    ),
    Rule(rf"([1-9][0-9]{{0,2}}0)'?s{WORD_END}", _decade),
    Rule(
        rf"(?<![#+])(?P<first>{_YEAR})(?:{DASH}(?P<last>{_YEAR}|[0-9]{{2}}))?(?!-[0-9]|st|nd|rd|th)"
        + _NO_UNIT,
        _years,
    ),
)
WORD_RULES = (
    Rule(
        rf"{_MONTH_NAME}(?:(?<=\b[A-Za-z]{{3}})\.|(?<=Sept)\.)? {_DAY}(?:st|nd|rd|th)?"
        rf"(?:[-–](?P<last>[12][0-9]|3[01]|[1-9]))?(?![.,:]?[0-9]){WORD_END}",
        _month_and_day,
    ),
    Rule(rf"{_MONTH_NAME}(?:(?<!May)\.)?(?= {_YEAR})", lambda match, _: _month(match)),
    Rule(rf"{_HALF_DAY}(?:(?<=\.[Mm])\.(?=[,;:)?!]| [a-z0-9(]))?", _half_day),
)
