"""Rules that go by a word's letters: initials, informal spelling and acronyms."""

from lafal.languages.entries import CAPITALS, DIGITS, MIXED, Rules, Space
from lafal.languages.id.normalization import informal, numerals
from lafal.languages.id.normalization.abbreviations import NOT_A_DEGREE
from lafal.languages.id.normalization.doubling import CLITIC
from lafal.languages.id.normalization.informal import ACRONYMS, HUMMED, spelled
from lafal.languages.id.normalization.tables import ANY_UNIT, LETTERS, SLANG, UNITS
from lafal.languages.matching import LETTER, WORD_END, compiled, follows_digit
from lafal.languages.readings import LIKELY, PLAUSIBLE, Guess, KnownWords, Match, Reading

RULES = Rules()

_VOWELS = frozenset("aeiouy")
_UNIT_LIKE = {unit.lower() for unit in ANY_UNIT | UNITS["spelled"]}

_ONSET = "(?:[^AEIOU]|[BCFGKP][LR]|[DT]R|S[KPTW]|STR|[CKST]H|N[GY]|SY)"
_SYLLABLES = f"{_ONSET}?[AEIOU]{{1,2}}(?:(?:NG|[^AEIOU])?{_ONSET}[AEIOU]{{1,2}})*"
_SAYABLE = f"{_SYLLABLES}(?:N[GKST]|[KRS][ST]|[^AEIOU])?"
_SAYABLE_THREE = "[^AEIOU][AEIOU][^AEIOUCJQVW]|[AEIOU][^AEIOU][AEIOU]"
_LONG_WORD = 7  # few initialisms are this long

_PARTS = rf"[A-Z]+(?={CLITIC}(?![a-z]))|[A-Z]+(?![a-z]{{2}})|[A-Z]?[a-z]+|[0-9]+"


@RULES.add(MIXED, rf"([A-Z])\.(?={LETTER})", "[R.]Kartini => ér")
def initial(match: Match, known: KnownWords) -> Reading:
    return _spoken(match[1], known)


@RULES.add(
    [CAPITALS, MIXED],
    rf"{NOT_A_DEGREE}[A-Za-z]{{2,}}+{WORD_END}(?![0-9])",
    "[hrgnya] => harganya; [bangeeet] => banget; [UDH] => udah",
    sees=[Space(DIGITS, _UNIT_LIKE)],
    odd=informal.is_odd,
)
def informal_spelling(match: Match, known: KnownWords) -> Reading:
    """Two letters that are glued to a number, or look like a unit after one, are no shorthand."""
    said = informal.reading(match[0], known)
    if said and said.certainty < 1 and len(match[0]) == 2 and follows_digit(match):
        is_glued = match.string[match.start() - 1] != " "
        return None if is_glued or match[0].lower() in _UNIT_LIKE else said
    return said


@RULES.add(
    [CAPITALS, MIXED],
    rf"[A-Za-z][A-Za-z0-9]*+{WORD_END}(?![.,][0-9])|[A-Za-z]++(?=[.,]?[0-9]|[²³¼-¾])",
    "[KTPnya] => ka té pé nya; [microSD] => micro és dé; [MP3] => ém pé tiga",
    odd=informal.is_odd,
)
def letters(match: Match, known: KnownWords) -> Reading:
    """The last resort: a word, or the names of its letters."""
    word = match[0]
    if word.isupper() and word.endswith("NYA") and _VOWELS.isdisjoint(word[:-3].lower()):
        word = word[:-3] + "nya"
    if word.isalpha() and (word.isupper() or word[1:].islower() or len(word) == 1):
        return _spoken(word, known)
    parts = compiled(_PARTS).findall(word)
    has_acronym = any(part.isupper() and len(part) > 1 for part in parts)
    if word.isalpha() and not word.isupper() and (not has_acronym or known.in_lexicon(word)):
        parts = [word]
    said = [
        Guess(numerals.integer(part), 1.0) if part.isdecimal() else _spoken(part, known)
        for part in parts
    ]
    return Guess(" ".join([own.words for own in said]), min([own.certainty for own in said]))


def _spoken(word: str, known: KnownWords) -> Guess:
    """A run of ASCII letters, as a word or by the names of its letters."""
    if known.from_user(word):
        return Guess(word, 1.0)
    if len(word) == 1:
        return Guess(spelled(word), 1.0)
    if word.isupper():
        return _capitals(word, known)
    lower = word.lower()
    if word.islower() and len(word) > 2 and word in SLANG["shorthand"]:  # glued to digits: `tggl8`
        return Guess(SLANG["shorthand"][word], LIKELY)
    is_sayable = not _VOWELS.isdisjoint(lower) or compiled(HUMMED).fullmatch(lower)
    return Guess(word, 1.0) if is_sayable else Guess(spelled(word), PLAUSIBLE)


def _capitals(word: str, known: KnownWords) -> Guess:
    """An acronym's reading is a matter of custom, which its shape only suggests."""
    if word in LETTERS["word"]:
        return Guess(word, 1.0)
    if word in LETTERS["english"]:
        return Guess(spelled(word), PLAUSIBLE)
    lower = word.lower()
    vowels = sum(map(_VOWELS.__contains__, lower))
    if word in LETTERS["initialism"] or lower in ACRONYMS or not vowels or len(word) == 2:
        return Guess(spelled(word), 1.0)
    if known.in_lexicon(word):
        return Guess(word, 1.0)
    if len(word) >= _LONG_WORD:
        is_word = vowels >= 2
    else:
        is_word = bool(compiled(_SAYABLE_THREE if len(word) == 3 else _SAYABLE).fullmatch(word))
    return Guess(word, PLAUSIBLE) if is_word else Guess(spelled(word), LIKELY)
