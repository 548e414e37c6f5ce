"""Digits that are read one by one."""

from lafal.languages.entries import AFTER_AREA_CODE, DIGITS, SPACED_DIGITS, Rules
from lafal.languages.id.normalization.numerals import one_by_one
from lafal.languages.id.normalization.tables import CUES
from lafal.languages.matching import NUMBER_END, preceded_by
from lafal.languages.readings import KnownWords, Match, Reading
from lafal.languages.shared_rules import add_dashed_code

RULES = Rules()

_SHORTEST_TELEPHONE = 7
_SHORTEST_AFTER_AREA_CODE = 5


@RULES.add(
    [DIGITS, "+"],
    r"(?:(?:\+[1-9][0-9]{0,2}[ -]?|0)[1-9][0-9]{0,3}[ -]?|(?<=[0-9]\))|(?<=[0-9]\) ))"
    rf"[0-9]{{3,12}}(?:[ -][0-9]{{3,5}}){{0,3}}{NUMBER_END}",
    "(021) [500 123] => lima nol nol satu dua tiga",
    sees=[SPACED_DIGITS, AFTER_AREA_CODE],
)
def telephone(match: Match, _: KnownWords) -> Reading:
    has_area_code = preceded_by(match, r"\(0[0-9]{2,3}\) ?", 8)
    shortest = _SHORTEST_AFTER_AREA_CODE if has_area_code else _SHORTEST_TELEPHONE
    if sum(map(str.isdecimal, match[0])) < shortest:
        return None
    return ("plus " if match[0].startswith("+") else "") + one_by_one(match[0])


@RULES.add(
    DIGITS,
    f"7[0-9]7{NUMBER_END}(?!-[0-9]+-[0-9])",
    "Boeing [737] => tujuh tiga tujuh",
    after=CUES["aircraft"],
)
@RULES.add(
    DIGITS,
    r"(?:1(?!00)[0-9]{2}|14[0-9]{3}|1500-?[0-9]{3})(?![-.]?[0-9])",
    "hubungi [110] => satu satu nol",
    after=CUES["hotline"],
)
@RULES.add(
    DIGITS,
    r"[0-9]{3,30}+(?:[-.][0-9]{1,30}+){0,8}",
    "PIN [108] => satu nol delapan",
    after=CUES["digits"],
)
def code(match: Match, _: KnownWords) -> Reading:
    return one_by_one(match[0])


add_dashed_code(RULES, one_by_one, 3, "[123-4-5] => satu dua tiga empat lima")
