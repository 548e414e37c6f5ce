"""Numbers that stand alone."""

from unicodedata import normalize

from lafal.languages.entries import DIGITS, JOINED, Rules
from lafal.languages.id.normalization import numerals
from lafal.languages.id.normalization.tables import CUES
from lafal.languages.matching import NUMBER, NUMBER_END, WORD_END
from lafal.languages.readings import DOUBTFUL, Guess, KnownWords, Match, Reading
from lafal.languages.roman_numerals import ROMAN, roman_value
from lafal.languages.shared_rules import FRACTION_SIGNS, fraction_of

RULES = Rules()


@RULES.add(
    "ke", rf"(?ai:ke)(?:-?(?P<number>{NUMBER})|-(?P<roman>{ROMAN}){WORD_END})", "[ke-2] => kedua"
)
def ordinal(match: Match, _: KnownWords) -> Reading:
    if match["roman"]:
        return numerals.ordinal(roman_value(match["roman"]))
    parts = numerals.whole_and_decimals(match["number"])
    return numerals.ordinal(parts[0]) if parts and not parts[1] else None


@RULES.add(DIGITS, rf"({NUMBER})[-']?an{WORD_END}", "[90-an] => sembilan puluhan")
def decade(match: Match, _: KnownWords) -> Reading:
    return f"{numerals.number(match[1])}an"


@RULES.add("₀ ₁ ₂ ₃ ₄ ₅ ₆ ₇ ₈ ₉", "[₀-₉]{1,3}", "H[₂]O => dua")
@RULES.add(DIGITS, r"(?<=[0-9],)[0-9]{1,200}|[0-9]{1,3}(?=,[0-9]{1,2},[0-9])", "[1],2,3 => satu")
def integer(match: Match, _: KnownWords) -> Reading:
    """Each member of a list is a token, so that the commas stay."""
    return numerals.integer(normalize("NFKC", match[0]))


@RULES.add(
    JOINED,
    r"[0-9]{1,200}+(?:\.[0-9]{1,200}+){1,20}+(?!,[0-9])",
    "versi [3.1] => tiga titik satu",
    after=CUES["section"],
)
def section(match: Match, _: KnownWords) -> Reading:
    return numerals.dotted(match[0])


@RULES.add(DIGITS, f"[1-9][0-9]{{6,8}}+(?<!00){NUMBER_END}", "[1000001] => satu juta satu")
def number_or_code(match: Match, _: KnownWords) -> Reading:
    return Guess(numerals.integer(match[0]), DOUBTFUL)


@RULES.add(DIGITS, NUMBER, "[2,5] => dua koma lima")
def number(match: Match, _: KnownWords) -> Reading:
    return numerals.number(match[0])


@RULES.add(FRACTION_SIGNS, "[¼-¾⅐-⅞]", "2[½] => setengah")
def fraction_sign(match: Match, _: KnownWords) -> Reading:
    return numerals.fraction(*fraction_of(match[0]))


@RULES.add("⁰ ¹ ² ³ ⁴ ⁵ ⁶ ⁷ ⁸ ⁹", "(?<=[0-9])[⁰¹²³⁴-⁹]{1,3}", "10[³] => pangkat tiga")
def power(match: Match, _: KnownWords) -> Reading:
    return f"pangkat {numerals.cardinal(int(normalize('NFKC', match[0])))}"
