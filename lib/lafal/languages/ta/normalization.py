"""Tamil text as it is spoken: numbers with their endings, percentages and rupees."""

from lafal.languages.entries import ANYTHING, DIGITS, Rules, Space
from lafal.languages.matching import any_of, compiled
from lafal.languages.normalizer import Normalizer
from lafal.languages.readings import LIKELY, Guess, KnownWords, Match, Reading
from lafal.languages.ta import numerals
from lafal.languages.word_tables import read_tables

RULES = Rules()
KINDS = (RULES,)

_DIGIT = "[0-9௦-௯]"
_TAMIL = "[\u0b82-\u0bd7]"
_CODE_DIGITS = 10  # so many with no separator are an account or a telephone, not an amount
_MOST_DIGITS = 14  # a crore of crores

_NUMBERS = read_tables("lafal.languages.ta", "numbers.tsv")
_ENDINGS, _SCALES = _NUMBERS["ending"], _NUMBERS["scale"]
# A hard consonant that begins the next word may be doubled onto the ending.
_ENDING = (
    f"(?:[-–]|(?<!{_TAMIL})(?: -|- | ))?"
    f"(?P<ending>{any_of(_ENDINGS)})(?P<doubling>[கசதப]்)?(?!{_TAMIL})"
)
_RUPEES = "₹ ரூ ரூ. Rs Rs."
_GROUPED = rf"{_DIGIT}{{1,3}}(?:,{_DIGIT}{{2,3}}){{0,4}},{_DIGIT}{{3}}(?!{_DIGIT})"
_NUMBER = rf"(?P<whole>{_GROUPED}|{_DIGIT}{{1,200}}+)"
_DECIMALS = (
    rf"(?:(?<!\.{_DIGIT})(?<!\.{_DIGIT}{{2}})\.(?P<decimals>{_DIGIT}{{1,200}}+)(?!\.{_DIGIT}))?"
)
_ONE_OF = f"(?<![^ (“])[1௧] (?!முதல்|மற்றும்|அல்லது|வரை|என){_TAMIL}"


@RULES.add(
    [DIGITS, _RUPEES],
    rf"(?P<rupees>(?:{any_of(_RUPEES.split())}) ?)?{_NUMBER}{_DECIMALS}(?P<percent> ?%)?"
    rf"(?: ?(?P<scale>{any_of(_SCALES)})(?!{_TAMIL}))?(?:{_ENDING})?(?![A-Za-z])",
    "[10 ஆம்] => பத்தாம்; [ரூ. 5 கோடி] => ஐந்து கோடி ரூபாய்; [5 %] => ஐந்து சதவீதம்; [1] நாள் => ஒரு",
    sees=[
        Space(_RUPEES, DIGITS),
        Space([DIGITS, "% -"], [_ENDINGS, _SCALES, "% -"]),
        Space(DIGITS, ANYTHING, ending=r"(?<![^(“])[1௧]"),
    ],
)
def amount(match: Match, _: KnownWords) -> Reading:
    digits, is_grouped = match["whole"].replace(",", ""), "," in match["whole"]
    longest = _MOST_DIGITS if is_grouped else _CODE_DIGITS - 1
    nouns = [match["scale"], match["rupees"] and "ரூபாய்", match["percent"] and "சதவீதம்"]
    ending = _ENDINGS.get(match["ending"])
    certainty = 1.0
    if len(digits) > longest or (len(digits) > 2 and int(digits[0]) == 0):
        words = numerals.one_by_one(digits)
    elif match["decimals"]:
        words = numerals.cardinal(int(digits))
    elif any(nouns):
        words = numerals.before_noun(int(digits))
    elif not ending and compiled(_ONE_OF).match(match.string, match.start()):
        words, certainty = numerals.before_noun(1), LIKELY
    else:
        is_first = int(digits) == 1 and (ending or "").startswith("ஆவ")
        words = "முதல்" if is_first else numerals.cardinal(int(digits))
    if match["decimals"]:
        words += f" புள்ளி {numerals.one_by_one(match['decimals'])}"
    words = " ".join([words, *filter(None, nouns)])
    if ending:
        words = numerals.with_ending(words, ending) + (match["doubling"] or "")
    # A bare ம் is nearly always the ordinal, but may be உம், `also`.
    return Guess(words, LIKELY if match["ending"] == "ம்" else certainty)


def normalizer(known: KnownWords) -> Normalizer:
    return Normalizer(KINDS, known, parts_compounds=False)
