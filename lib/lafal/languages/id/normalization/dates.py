"""Dates and times of day."""

from lafal.languages.entries import DIGITS, JOINED, SPACED_DASH, Rules, Space
from lafal.languages.id.normalization.numerals import cardinal, integer
from lafal.languages.id.normalization.pairs import AROUND_PAIR, BEFORE_UNIT, is_measured
from lafal.languages.id.normalization.tables import COUNTED, CUES, DATES, MONTHS
from lafal.languages.matching import (
    DASH,
    NUMBER_END,
    WORD_END,
    any_of,
    cue,
    follows_digit,
    preceded_by,
    word_before,
    written_after,
    written_before,
)
from lafal.languages.readings import LIKELY, PLAUSIBLE, Guess, KnownWords, Match, Reading

RULES = Rules()

_DAY = "(?P<day>0?[1-9]|[12][0-9]|3[01])"
_MONTH = "(?P<month>0?[1-9]|1[0-2])"
_YEAR = "[12][0-9]{3}"
_CLOCK = "(?:[01]?[0-9]|2[0-4])(?:[.:][0-5][0-9]){1,2}"
_ZONES = DATES["time zone"]
_ZONE = any_of([*_ZONES, *map(str.lower, _ZONES)])
_BEFORE_ZONE = Space(DIGITS, _ZONES)
_DATE_CUES = CUES["weekday"] | CUES["date"]
_YEAR_CUES = CUES["year"] | DATES["month"]
_USUAL_DENOMINATOR = 4


@RULES.add(
    JOINED,
    rf"(?P<year>{_YEAR})(?P<mark>[-/]){_MONTH}(?P=mark){_DAY}{NUMBER_END}",
    "[2003-02-01] => satu februari dua ribu tiga",
)
@RULES.add(
    JOINED,
    rf"{_DAY}(?P<mark>[-/.]){_MONTH}(?P=mark)(?P<year>{_YEAR}|(?<=/)[0-9]{{2}}){NUMBER_END}",
    "[1/2/2003] => satu februari dua ribu tiga",
)
@RULES.add(
    DIGITS,
    rf"{_DAY}[ -](?=[A-Za-z])(?P<month>(?ai:{any_of(DATES['month'])})){WORD_END}"
    rf"(?:-(?P<year>[0-9]{{4}}){NUMBER_END})?",
    "[01 Des] => satu desember",
    sees=[Space(DIGITS, DATES["month"])],
)
def date(match: Match, _: KnownWords) -> str:
    month = DATES["month"].get(match["month"].lower()) or MONTHS[int(match["month"]) - 1]
    year = match.groupdict().get("year")
    return f"{cardinal(int(match['day']))} {month}{f' {integer(year)}' if year else ''}"


@RULES.add(
    JOINED,
    rf"(?:(?P<first>[0-3]?[0-9])[-–])?{_DAY}/{_MONTH}(?![.,/]?[0-9])",
    "Jumat ([3/5]) => tiga mei",
    sees=AROUND_PAIR,
)
def day_and_month(match: Match, known: KnownWords) -> Reading:
    """Newspapers write `Senin (17/8)`. Elsewhere this shape is more often a fraction."""
    day, month, text = match["day"], match["month"], match.string
    in_brackets = text.endswith("(", 0, match.start())
    word = word_before(text, match.start(), "(, ")
    if word in CUES["serial"]:
        return None
    first = f"{cardinal(int(match['first']))} sampai " if match["first"] else ""
    said = first + date(match, known)
    if word in _DATE_CUES and (in_brackets or not is_measured(match)):
        return said
    if "0" in (day[0], month[0]) or (in_brackets and int(day) >= int(month)):
        return said
    if in_brackets and word in CUES["dateline"]:
        return Guess(said, LIKELY)
    follows_name = in_brackets and written_before(text, match.start() - 1).istitle()
    return Guess(said, PLAUSIBLE) if follows_name and int(month) > _USUAL_DENOMINATOR else None


@RULES.add(
    JOINED,
    rf"(?P<first>{_CLOCK})(?:{DASH}(?P<last>{_CLOCK}))?(?![.,:]?[0-9]|%)"
    rf"(?P<zone>(?= ?(?:{_ZONE}){WORD_END}))?",
    "pukul [14.30] => empat belas tiga puluh; [9.00 - 10.00] WIB => sembilan sampai sepuluh",
    sees=[
        Space(CUES["time"], JOINED),
        *SPACED_DASH,
        _BEFORE_ZONE,
        BEFORE_UNIT,
        Space(DIGITS, COUNTED, ending=r"\.[0-9]{2}"),
    ],
)
def time_of_day(match: Match, _: KnownWords) -> Reading:
    """Without a sign that it is a time, `14.35` is a decimal number."""
    first, last = match["first"], match["last"]
    is_time = (
        ":" in first
        or (first[0] == "0" and first[1] != ".")
        or (last and first[2] == last[2] == "." and not is_measured(match))
        or match["zone"] is not None
        or cue(match) in CUES["time"]
    )
    return " sampai ".join(map(_time, filter(None, (first, last)))) if is_time else None


def _time(written: str) -> str:
    hours, minutes, *seconds = written.replace(":", ".").split(".")
    hour = cardinal(int(hours))
    if seconds and seconds != ["00"]:
        return f"{hour} lewat {cardinal(int(minutes))} menit {cardinal(int(seconds[0]))} detik"
    return hour if minutes == "00" else f"{hour} {integer(minutes)}"


@RULES.add(
    _ZONES,
    rf"(?ai:{_ZONE}){WORD_END}(?![0-9])",
    "7 [wit] => waktu Indonesia timur",
    sees=[_BEFORE_ZONE],
)
def time_zone(match: Match, _: KnownWords) -> Reading:
    return _ZONES[match[0].upper()] if match[0].isupper() or follows_digit(match) else None


@RULES.add(
    DATES["era"],
    rf"(?:{any_of(DATES['era'])}){WORD_END}(?![0-9²³₀-₉]|\.[A-Z])",
    "tahun 70 [M] => masehi",
    sees=[
        Space(DIGITS, DATES["era"]),
        Space(_YEAR_CUES, DIGITS, beginning=r"[0-9]{1,2}\b|[0-9]+[05]0"),
    ],
)
def era(match: Match, _: KnownWords) -> Reading:
    """`M` is also meter and miliar, which come in rounder numbers than years."""
    if not (year := preceded_by(match, "(?<![0-9.,])([0-9]{1,4}) ?", 6)):
        return None
    said = DATES["era"][match[0]]
    if word_before(match.string, year.start(), "-") in _YEAR_CUES:
        return said
    is_year = len(year[1]) > 2 and (match[0] == "H" or int(year[1]) % 50)
    return Guess(said, LIKELY if match[0] == "H" else PLAUSIBLE) if is_year else None


@RULES.add(
    "h",
    rf"[Hh]{DASH}([0-9]{{1,3}})(?![.,]?[0-9]|[A-Za-z])",
    "[H - 7] => ha min tujuh",
    sees=[Space("h", "- –"), *SPACED_DASH],
)
def days_before(match: Match, _: KnownWords) -> Reading:
    return f"ha min {integer(match[1])}"


@RULES.add(
    "- –",
    "(?<=[a-z]{3})[-–](?=[A-Za-z]{3})",
    "Senin[-]Jumat => sampai",
    after=[*MONTHS, *CUES["weekday"]],
)
def period(match: Match, _: KnownWords) -> Reading:
    """`Sabtu-Minggu` is a pair."""
    first, last = cue(match), written_after(match).lower()
    is_period = last in (MONTHS if first in MONTHS else CUES["weekday"])
    is_pair = first == last or (first, last) == ("sabtu", "minggu")
    return Guess("sampai", LIKELY) if is_period and not is_pair else None
