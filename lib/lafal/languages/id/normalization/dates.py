"""Dates and times of day."""

import re

from lafal.languages.id.normalization import cues, short_forms
from lafal.languages.id.normalization.numerals import cardinal, integer
from lafal.languages.id.normalization.pairs import is_measured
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
    cue,
    word_before_marks,
    written_after,
    written_before,
)
from lafal.languages.normalizer import KnownWords

_DAY = "(?P<day>0?[1-9]|[12][0-9]|3[01])"
_MONTH = "(?P<month>0?[1-9]|1[0-2])"
_CLOCK = "(?:[01]?[0-9]|2[0-4])(?:[.:][0-5][0-9]){1,2}"
_ZONE = any_of([*short_forms.TIME_ZONES, *map(str.lower, short_forms.TIME_ZONES)])
_USUAL_DENOMINATOR = 4
_YEAR_BEFORE = re.compile(r"(?<![0-9.,])([0-9]{1,4}) ?\Z")


def _date(match: Match, _: KnownWords) -> str:
    month = match["month"].lower()
    words = [
        cardinal(int(match["day"])),
        short_forms.MONTH_NAMES.get(month) or short_forms.MONTHS[int(month) - 1],
    ]
    if year := match.groupdict().get("year"):
        words.append(integer(year))
    return " ".join(words)


def _day_and_month(match: Match, known: KnownWords) -> Reading:
    """Newspapers write `Senin (17/8)`. Elsewhere this shape is more often a fraction."""
    day, month, text = match["day"], match["month"], match.string
    in_brackets = text.endswith("(", 0, match.start())
    word = word_before_marks(text, match.start(), "(, ")
    if word in cues.SERIAL:
        return None
    said = _date(match, known)
    if match["first"]:
        said = f"{cardinal(int(match['first']))} sampai {said}"
    if word in cues.DATE and (in_brackets or not is_measured(match)):
        return said
    if "0" in (day[0], month[0]) or (in_brackets and int(day) >= int(month)):
        return said
    if in_brackets and word in cues.DATELINE:
        return Guess(said, LIKELY)
    follows_name = in_brackets and written_before(text, match.start() - 1).istitle()
    return Guess(said, PLAUSIBLE) if follows_name and int(month) > _USUAL_DENOMINATOR else None


def _era(match: Match, _: KnownWords) -> Reading:
    """`M` is also meter and miliar, which come in rounder numbers than years."""
    year = _YEAR_BEFORE.search(match.string, max(0, match.start() - 6), match.start())
    if not year:
        return None
    word = word_before_marks(match.string, year.start(), "-")
    if word in cues.YEAR or word in short_forms.MONTH_NAMES:
        return short_forms.ERAS[match[0]]
    is_year = len(year[1]) > 2 and (match[0] == "H" or int(year[1]) % 50)
    return (
        Guess(short_forms.ERAS[match[0]], LIKELY if match[0] == "H" else PLAUSIBLE)
        if is_year
        else None
    )


def _times(match: Match, _: KnownWords) -> str | None:
    """Without a sign that it is a time, `14.35` is a decimal number."""
    first, last = match["first"], match["last"]
    is_time = (
        ":" in first
        or (first[0] == "0" and first[1] != ".")
        or (last and first[2] == last[2] == "." and not is_measured(match))
        or match["zone"] is not None
        or cue(match) in cues.TIME
    )
    return " sampai ".join(map(_time, filter(None, (first, last)))) if is_time else None


def _time(written: str) -> str:
    hours, minutes, *seconds = re.split("[.:]", written)
    hour = cardinal(int(hours))
    if seconds and seconds != ["00"]:
        return f"{hour} lewat {cardinal(int(minutes))} menit {cardinal(int(seconds[0]))} detik"
    return hour if minutes == "00" else f"{hour} {integer(minutes)}"


def _period(match: Match, _: KnownWords) -> Reading:
    """`Januari-Maret`, `Senin-Jumat`. `Sabtu-Minggu` is a pair."""
    ends = cue(match), written_after(match).lower()
    is_period = set(ends) <= set(short_forms.MONTHS) or set(ends) <= cues.WEEKDAYS
    is_pair = ends[0] == ends[1] or ends == ("sabtu", "minggu")
    return Guess("sampai", LIKELY) if is_period and not is_pair else None


RULES = (
    Rule(
        rf"{_DAY}(?P<mark>[-/.]){_MONTH}(?P=mark)"
        rf"(?P<year>[12][0-9]{{3}}|(?<=/)[0-9]{{2}}){NUMBER_END}",
        _date,
    ),
    Rule(rf"(?P<year>[12][0-9]{{3}})(?P<mark>[-/]){_MONTH}(?P=mark){_DAY}{NUMBER_END}", _date),
    Rule(rf"(?:(?P<first>[0-3]?[0-9])[-–])?{_DAY}/{_MONTH}(?![.,/]?[0-9])", _day_and_month),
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
WORD_RULES = (
    Rule(rf"[HM]{WORD_END}(?![0-9²³]|\.[A-Z])", _era),
    # So many days before the day itself.
    Rule(
        rf"[Hh]{DASH}([0-9]{{1,3}})(?![.,]?[0-9]|[A-Za-z])",
        lambda match, _: f"ha min {integer(match[1])}",
    ),
)
SIGN_RULES = (Rule("(?<=[a-z]{3})[-–](?=[A-Za-z]{3})", _period),)
