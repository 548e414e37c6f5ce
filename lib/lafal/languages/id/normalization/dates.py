"""Dates and times of day."""

import re

from lafal.languages.id.normalization import short_forms
from lafal.languages.id.normalization.numerals import cardinal, integer
from lafal.languages.matching import (
    DASH,
    NUMBER_END,
    WORD_END,
    Match,
    Rule,
    any_of,
    cue,
)
from lafal.languages.normalizer import KnownWords

_DAY = "(?P<day>0?[1-9]|[12][0-9]|3[01])"
_MONTH = "(?P<month>0?[1-9]|1[0-2])"
_CLOCK = "(?:[01]?[0-9]|2[0-4])(?:[.:][0-5][0-9]){1,2}"
_ZONE = any_of([*short_forms.TIME_ZONES, *map(str.lower, short_forms.TIME_ZONES)])


def _date(match: Match, _: KnownWords) -> str:
    month = match["month"].lower()
    words = [
        cardinal(int(match["day"])),
        short_forms.MONTH_NAMES.get(month) or short_forms.MONTHS[int(month) - 1],
    ]
    if year := match.groupdict().get("year"):
        words.append(integer(year))
    return " ".join(words)


def _day_and_month(match: Match, known: KnownWords) -> str | None:
    """Newspapers write `Senin (17/8)`. Elsewhere this shape is more often a fraction."""
    day, month = match["day"], match["month"]
    in_brackets = match.string.endswith("(", 0, match.start()) and int(day) > int(month)
    is_date = in_brackets or "0" in (day[0], month[0]) or cue(match) in short_forms.DATE_CUES
    return _date(match, known) if is_date else None


def _times(match: Match, _: KnownWords) -> str | None:
    """Without a sign that it is a time, `14.35` is a decimal number."""
    first, last = match["first"], match["last"]
    is_time = (
        ":" in first
        or (first[0] == "0" and first[1] != ".")
        or (last and first[2] == last[2] == ".")
        or match["zone"] is not None
        or cue(match) in short_forms.TIME_CUES
    )
    return " sampai ".join(map(_time, filter(None, (first, last)))) if is_time else None


def _time(written: str) -> str:
    hours, minutes, *seconds = re.split("[.:]", written)
    hour = cardinal(int(hours))
    if seconds and seconds != ["00"]:
        return f"{hour} lewat {cardinal(int(minutes))} menit {cardinal(int(seconds[0]))} detik"
    return hour if minutes == "00" else f"{hour} {integer(minutes)}"


RULES = (
    Rule(
        rf"{_DAY}(?P<mark>[-/.]){_MONTH}(?P=mark)"
        rf"(?P<year>[12][0-9]{{3}}|(?<=/)[0-9]{{2}}){NUMBER_END}",
        _date,
    ),
    Rule(rf"(?P<year>[12][0-9]{{3}})(?P<mark>[-/]){_MONTH}(?P=mark){_DAY}{NUMBER_END}", _date),
    Rule(rf"{_DAY}/{_MONTH}(?![.,/]?[0-9])", _day_and_month),
    Rule(
        rf"{_DAY}[ -](?P<month>(?ai:{any_of(short_forms.MONTH_NAMES)})){WORD_END}"
        rf"(?:-(?P<year>[0-9]{{4}}){NUMBER_END})?",
        _date,
    ),
    Rule(
        rf"(?P<first>{_CLOCK})(?:{DASH}(?P<last>{_CLOCK}))?(?![.,:]?[0-9]|%)"
        rf"(?P<zone>(?= ?(?:{_ZONE}){WORD_END}))?",
        _times,
    ),
)
