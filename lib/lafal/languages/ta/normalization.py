"""Tamil text as it is spoken: numbers with their endings, percentages and rupees."""

import re

from lafal.languages.matching import LIKELY, Guess, Match, Reading, Rule, any_of, first_said, table
from lafal.languages.normalizer import ALWAYS, KnownWords, Said
from lafal.languages.ta import numerals

_DIGIT = "[0-9௦-௯]"
_TAMIL = "[\u0b82-\u0bd7]"
_CODE_DIGITS = 10  # so many with no separator are an account or a telephone, not an amount
_MOST_DIGITS = 14  # a crore of crores

# Endings as they are written after digits, and in full. Writers often leave out the first vowel.
_ENDINGS = table("""
    ஆம்|ம்=ஆம், ஆவது|வது=ஆவது, ஆவதாக|வதாக=ஆவதாக, இல்|ல்|த்தில்|யில்=இல், இன்|ன்|த்தின்=இன்,
    இலிருந்து|லிருந்து|த்திலிருந்து=இலிருந்து, இலும்|லும்=இலும், இலேயே|லேயே=இலேயே, இலே|லே=இலே,
    இலான|லான=இலான, ஐ|யை|த்தை=ஐ, ஐயும்=ஐயும், ஆல்=ஆல், ஓடு=ஓடு, உடன்|டன்=உடன், உம்=உம், ஆக=ஆக,
    ஆகும்=ஆகும், ஆகவும்=ஆகவும், ஆன=ஆன, ஏ=ஏ, உக்கு|க்கு|கு|த்துக்கு=உக்கு, உக்கும்|க்கும்=உக்கும்,
    உக்குள்|க்குள்=உக்குள், உக்கான|க்கான=உக்கான, இற்கு|ற்கு|த்திற்கு=இற்கு, இற்கும்|ற்கும்=இற்கும்,
    இற்குள்|ற்குள்=இற்குள், கள்=கள், களில்=களில், களின்=களின், களிலிருந்து=களிலிருந்து,
    களுக்கு=களுக்கு
""")
# A hard consonant that begins the next word may be doubled onto the ending.
_ENDING = f"(?:[-–]| -|- | )?(?P<ending>{any_of(_ENDINGS)})(?P<doubling>[கசதப]்)?(?!{_TAMIL})"
_RUPEES = r"(?:₹|ரூ\.?|Rs\.?)"
_GROUPED = rf"{_DIGIT}{{1,3}}(?:,{_DIGIT}{{2,3}}){{0,4}},{_DIGIT}{{3}}(?!{_DIGIT})"
_NUMBER = rf"(?P<whole>{_GROUPED}|{_DIGIT}{{1,200}}+)"
_DECIMALS = (
    rf"(?:(?<!\.{_DIGIT})(?<!\.{_DIGIT}{{2}})\.(?P<decimals>{_DIGIT}{{1,200}}+)(?!\.{_DIGIT}))?"
)
_SCALES = ("ஆயிரம்", "லட்சம்", "இலட்சம்", "கோடி", "மில்லியன்", "பில்லியன்")
_NOUN = re.compile(rf" (?!முதல்|மற்றும்|அல்லது|வரை|என){_TAMIL}")

_AMOUNT, _CURRENCY = 2, 4  # hooks for the spaces in `10 ஆம்` and in `ரூ. 5`
_FOLLOWS_AMOUNT = re.compile(rf"[-%]|(?:{any_of([*_ENDINGS, *_SCALES])})(?:[கசதப]்)?(?!{_TAMIL})")
_ENDS_CURRENCY = re.compile(rf"(?<!{_TAMIL}){_RUPEES}\Z")


def _amount(match: Match, _: KnownWords) -> Reading:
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
    elif int(digits) == 1 and not ending and _NOUN.match(match.string, match.end()):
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


_RULES = (
    Rule(
        rf"(?P<rupees>{_RUPEES} ?)?{_NUMBER}{_DECIMALS}(?P<percent> ?%)?"
        rf"(?: ?(?P<scale>{any_of(_SCALES)})(?!{_TAMIL}))?(?:{_ENDING})?(?![A-Za-z])",
        _amount,
    ),
)


class TamilNormalizer:
    """Spells out numbers, joined to their ordinal and case endings."""

    respellings: frozenset[str] = frozenset()
    parts_compounds = False

    def __init__(self, known: KnownWords) -> None:
        self._known = known

    def are_ordinary(self, words: list[str]) -> list[bool]:
        return [word != "rs" for word in words]

    def hooks(self, part: str) -> tuple[int, int]:
        left = _CURRENCY if part[:1].isdecimal() else _AMOUNT * bool(_FOLLOWS_AMOUNT.match(part))
        if part in ("1", "௧"):
            return left, ALWAYS
        if part.rstrip("-%")[-1:].isdecimal():
            return left, _AMOUNT
        return left, _CURRENCY * bool(_ENDS_CURRENCY.search(part, max(0, len(part) - 4)))

    def say(self, text: str, start: int) -> Said | None:
        return first_said(_RULES, text, start, self._known)
