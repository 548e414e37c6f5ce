"""Dates, years, decades and times of day."""

from lafal.languages.en.normalization import numerals
from lafal.languages.en.normalization.tables import ANY_UNIT, DATES
from lafal.languages.entries import ANYTHING, DIGITS, JOINED, SPACED_DASH, Rules, Space
from lafal.languages.matching import DASH, NUMBER_END, WORD_END, any_of, follows_digit
from lafal.languages.readings import LIKELY, PLAUSIBLE, Guess, KnownWords, Match, Reading

RULES = Rules()

_DAY = "(?P<day>[12][0-9]|3[01]|0?[1-9])"
_MONTH = "(?P<month>1[0-2]|0?[1-9])"
_MONTH_NAME = f"(?P<month>(?=[A-Z])(?ai:{any_of(DATES['month'])})){WORD_END}"
_YEAR = "(?:1[0-9]|20)[0-9]{2}"
_NO_UNIT = rf"(?![.,]?[0-9]| ?%| ?(?:{any_of(ANY_UNIT)}){WORD_END}(?<![$€£¥₹](?= ?[0-9])))"
_HALF_DAY = rf"(?:[AaPp]\.[Mm]{WORD_END}|[ap]m{WORD_END}|[AP]M{WORD_END})"
_MONTHS = tuple(dict.fromkeys(DATES["month"].values()))
_AFTER_MONTH = Space(DATES["month"], DIGITS)
_BEFORE_HALF_DAY = Space(DIGITS, "a p am pm", beginning="(?i:.[.]?m)")


def _month(match: Match) -> str:
    month = match["month"].lower()
    return DATES["month"].get(month) or _MONTHS[int(month) - 1]


@RULES.add(
    JOINED,
    rf"{_MONTH}(?P<mark>[-/]){_DAY}(?P=mark)(?P<year>{_YEAR}|(?<=/)[0-9]{{2}}){NUMBER_END}",
    "[3/4/2020] => March fourth twenty twenty",
)
def month_first_date(match: Match, known: KnownWords) -> Reading:
    is_clear = int(match["day"]) > 12 or int(match["day"]) == int(match["month"])
    return Guess(date(match, known), 1.0 if is_clear else PLAUSIBLE)


@RULES.add(
    JOINED,
    rf"(?P<year>{_YEAR})(?P<mark>[-/]){_MONTH}(?P=mark){_DAY}{NUMBER_END}",
    "[2020-03-04] => March fourth twenty twenty",
)
@RULES.add(
    JOINED,
    rf"{_DAY}(?P<mark>[-/.]){_MONTH}(?P=mark)(?P<year>{_YEAR}){NUMBER_END}",
    "[4.3.2020] => March fourth twenty twenty",
)
def date(match: Match, _: KnownWords) -> str:
    year = int(match["year"])
    said_year = numerals.year(year) if year >= 100 else numerals.two_digits(year)
    return f"{_month(match)} {numerals.ordinal(int(match['day']))} {said_year}"


@RULES.add(
    DIGITS,
    rf"{_DAY}(?P<ending>st|nd|rd|th)? {_MONTH_NAME}",
    "[4 July] => the fourth of July; the [4th July] => fourth of July",
    sees=[Space([DIGITS, "st nd rd th"], DATES["month"])],
)
def day_of_month(match: Match, _: KnownWords) -> str:
    """Whoever writes `3rd` has also written any `the`."""
    article = "" if match["ending"] else "the "
    return f"{article}{numerals.ordinal(int(match['day']))} of {_month(match)}"


@RULES.add(
    DATES["month"],
    rf"{_MONTH_NAME}(?:(?<=\b[A-Za-z]{{3}})\.|(?<=Sept)\.)? {_DAY}(?:st|nd|rd|th)?"
    rf"(?:[-–](?P<last>[12][0-9]|3[01]|[1-9]))?(?![.,:]?[0-9]){WORD_END}",
    "[Jan. 3-5] => January third to fifth",
    sees=[_AFTER_MONTH],
)
def month_and_day(match: Match, _: KnownWords) -> str:
    days = filter(None, (match["day"], match["last"]))
    return f"{_month(match)} {' to '.join(numerals.ordinal(int(day)) for day in days)}"


@RULES.add(
    DATES["month"],
    rf"{_MONTH_NAME}(?:(?<!May)\.)?(?= {_YEAR})",
    "[Sept.] 2001 => September",
    sees=[_AFTER_MONTH],
)
def month_of_year(match: Match, _: KnownWords) -> Reading:
    return _month(match)


@RULES.add(
    JOINED,
    rf"(?P<hour>[01]?[0-9]|2[0-4])(?::|\.(?=[0-9]{{2}} ?{_HALF_DAY}))(?P<minutes>[0-5][0-9])"
    rf"(?::(?P<seconds>[0-5][0-9]))?(?![.,:]?[0-9])(?P<half>(?= ?{_HALF_DAY}))?",
    "[3:00] => three o'clock; [9.30] a.m. => nine thirty",
    sees=[_BEFORE_HALF_DAY],
)
def time_of_day(match: Match, _: KnownWords) -> str:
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


@RULES.add(
    "a p am pm",
    rf"{_HALF_DAY}(?:(?<=\.[Mm])\.(?=[,;:)?!]| [a-z0-9(]))?",
    "5 [p.m.] today => p m",
    sees=[_BEFORE_HALF_DAY, Space("m", ANYTHING, ending=r"\.[Mm]\.")],
)
def half_of_day(match: Match, _: KnownWords) -> Reading:
    return ("ay m" if match[0][0] in "Aa" else "p m") if follows_digit(match) else None


@RULES.add(
    "- –",
    r"(?:(?<=:[0-9]{2})|(?<=[0-9][ap]m)|(?<=[0-9] [ap]m))[-–](?=[0-9])",
    "9 am[-]5 pm => to",
    sees=[_BEFORE_HALF_DAY],
)
def dash_between_times(*_: object) -> Reading:
    return "to"


@RULES.add(DIGITS, rf"([1-9][0-9]{{0,2}}0)'?s{WORD_END}", "[1990s] => nineteen nineties")
def decade(match: Match, _: KnownWords) -> str:
    return numerals.plural(numerals.year(int(match[1])))


@RULES.add(
    DIGITS,
    rf"(?<![#+])(?P<first>{_YEAR})(?:{DASH}(?P<last>{_YEAR}|[0-9]{{2}}))?(?!-[0-9]|st|nd|rd|th)"
    + _NO_UNIT,
    "[1939 - 45] => nineteen thirty nine to forty five",
    sees=[*SPACED_DASH, Space(DIGITS, [ANY_UNIT, "%"]), Space(ANY_UNIT, DIGITS, ending="[$€£¥₹]")],
)
def years(match: Match, _: KnownWords) -> Reading:
    """`1984` may also count things, and is then said in another way."""
    first, last = int(match["first"]), match["last"]
    if not last:
        return Guess(numerals.year(first), LIKELY if first >= 1700 else PLAUSIBLE)
    end = numerals.year(int(last)) if len(last) == 4 else numerals.two_digits(int(last))
    return f"{numerals.year(first)} to {end}"
