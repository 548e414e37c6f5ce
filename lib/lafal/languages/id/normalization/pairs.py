"""Two numbers with a dash, colon or slash between: ranges, scores, ratios and fractions."""

from lafal.languages.entries import ANYTHING, DIGITS, JOINED, SPACED_DASH, Rules, Space
from lafal.languages.id.normalization import numerals
from lafal.languages.id.normalization.tables import ANY_UNIT, COUNTED, CUES, DATES, MONEY
from lafal.languages.matching import DASH, NUMBER, compiled, cue, written_after, written_before
from lafal.languages.readings import DOUBTFUL, LIKELY, PLAUSIBLE, Guess, KnownWords, Match, Reading

RATIOS, RULES = Rules(), Rules()  # a ratio is tried before a time, and the others after a date

AROUND_PAIR = (
    Space(ANYTHING, [JOINED, "("], beginning=r"\(?[0-9]{1,3}[-–/][0-9]"),
    Space([DIGITS, ","], ANYTHING, ending="[0-9][-–/][0-9][0-9.,]*"),
)
BEFORE_UNIT = Space(DIGITS, [ANY_UNIT, "% °"])

_GAME = r"(?<![0-9.,-])([0-9]{1,2})[-–]([0-9]{1,2})(?![.,]?[0-9]|-)"
_WINNING_SCORES = (6, 21, 25)  # in tennis, badminton and volleyball
_MATCH_REACH = 30  # characters on either side, in which the other games of a match lie


def is_measured(match: Match) -> bool:
    """Whether a unit or something else that is counted follows."""
    word = written_after(match)
    return (
        word.lower() in COUNTED
        or word in ANY_UNIT
        or match.string.startswith(("%", "°", " %"), match.end())
    )


@RATIOS.add(
    JOINED,
    rf"(?<![0-9]:){NUMBER}(?:(?::| : ){NUMBER}){{1,3}}+",
    "skala [2 : 5] => dua banding lima",
    sees=[
        Space([CUES["ratio"], CUES["verse"], CUES["score"]], DIGITS),
        Space(DIGITS, ":", beginning=r":\Z"),
        Space(":", DIGITS),
    ],
)
def ratio(match: Match, _: KnownWords) -> Reading:
    """The same shape is also a time, a verse or a page in a citation."""
    terms = match[0].replace(" ", "").split(":")
    said = " banding ".join(map(numerals.number, terms))
    if cue(match) in CUES["ratio"]:
        return said
    is_time = compiled("(?:[01]?[0-9]|2[0-4])(?::[0-5][0-9]){1,2}").fullmatch(match[0])
    is_cited = cue(match) in CUES["verse"] or cue(match) in CUES["score"] or len(terms[0]) == 4
    if is_time or is_cited or match.string.startswith(("-", "–"), match.end()):
        return None
    is_split = all(map(str.isdecimal, terms)) and sum(map(int, terms)) == 100
    is_usual = "1" in terms or is_split or match[0] in {"16:9", "4:3", "3:2", "18:9", "21:9"}
    return Guess(said, PLAUSIBLE) if is_usual else None


@RULES.add(
    JOINED,
    rf"(?<![0-9]-)(?!0[0-9])(?P<first>{NUMBER}){DASH}(?P<last>{NUMBER})(?!-[0-9])",
    "[5 - 10] km => lima sampai sepuluh; 6-4 dan [3-6] => tiga enam",
    sees=[
        *AROUND_PAIR,
        *SPACED_DASH,
        BEFORE_UNIT,
        Space([CUES["score"], CUES["range"]], DIGITS),
        Space(DIGITS, [MONEY["scale"], DATES["month"]]),
    ],
)
def range_or_score(match: Match, _: KnownWords) -> Reading:
    """Two numbers that do not ascend are a score or a code; `1945-49` ascends."""
    first, last = match["first"], match["last"]
    if len(first) == 4 and len(last) == 2 and first.isdecimal():
        last = first[:2] + last
    low, high = numerals.whole_and_decimals(first), numerals.whole_and_decimals(last)
    is_before_christ = written_after(match) == "SM"
    if not (low and high and (low < high or is_before_christ)):
        return None
    ends = numerals.number(first), numerals.number(match["last"])
    if is_measured(match) or not (first.isdecimal() and last.isdecimal()):
        return " sampai ".join(ends)
    before, after = cue(match), written_after(match).lower()
    if before in CUES["score"]:
        return None
    if high[0] >= 100 or before in CUES["range"] or after in DATES["month"]:
        return " sampai ".join(ends)
    if after in CUES["after score"] or _is_among_games(match):
        return Guess(" ".join(ends), LIKELY)
    sides = written_before(match.string, match.start()), written_after(match)
    if high[0] < 10 and (first == "0" or all(map(str.istitle, sides))):
        return Guess(" ".join(ends), PLAUSIBLE)
    return Guess(" sampai ".join(ends), LIKELY)


def _is_among_games(match: Match) -> bool:
    """In `21-15, 18-21`, the pair that descends shows what the other is."""
    start, end = max(0, match.start() - _MATCH_REACH), match.end() + _MATCH_REACH
    found = compiled(_GAME).findall(match.string, start, end)
    games = [(int(own), int(other)) for own, other in found]
    are_all_lost = len(games) > 1 and all(other in _WINNING_SCORES for _, other in games)
    return are_all_lost or any(own > other for own, other in games)


@RULES.add(
    JOINED,
    r"(?<!/)([1-9][0-9]{0,2})[/⁄]([1-9][0-9]{0,3})(?![.,/]?[0-9])",
    "[1/4] => seperempat; tensi [9/6] => sembilan per enam",
    sees=AROUND_PAIR,
)
def fraction(match: Match, _: KnownWords) -> Reading:
    numerator, denominator = int(match[1]), int(match[2])
    if written_after(match).lower() == "mmhg" or cue(match) in CUES["blood pressure"]:
        return f"{numerals.cardinal(numerator)} per {numerals.cardinal(denominator)}"
    is_proper = numerator < denominator and numerator < 100 and cue(match) not in CUES["serial"]
    if not is_proper or (denominator > 100 and denominator != 1000):
        return None
    may_be_date = denominator <= 12 and match.string.endswith("(", 0, match.start())
    return Guess(numerals.fraction(numerator, denominator), DOUBTFUL if may_be_date else 1.0)
