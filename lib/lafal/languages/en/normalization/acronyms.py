"""Roman numerals, initials, acronyms and words with digits in them."""

from lafal.languages.en.normalization import numerals
from lafal.languages.en.normalization.tables import CUES, LETTERS
from lafal.languages.entries import CAPITALS, MIXED, Rules, Space, around
from lafal.languages.matching import LETTER, WORD_END, compiled, written_after, written_before
from lafal.languages.readings import LIKELY, PLAUSIBLE, Guess, KnownWords, Match, Reading
from lafal.languages.roman_numerals import ROMAN, is_plainly_roman, roman_value

RULES = Rules()

_VOWELS = frozenset("aeiouy")
_SAYABLE = (
    "(?:[^AEIOU]|[BCFGP][LR]|[DT]R|S[CKLMNPTW]R?|[CPSTW]H)?"
    "(?:[AEIOUY]{1,2}[^AEIOUY]{1,3})*[AEIOUY]{1,2}(?:[^AEIOU]|[LNRS][^AEIOU]|CK|[CT]H)?S?"
)
_HUMMED = "h+m+|m{3,}|p?s{2,}t+|s+h+|br{2,}|gr{2,}|z{3,}"
_PARTS = "[A-Z]+(?![a-z])|[A-Z]?[a-z]+|[0-9]+"


def _spelled(letters: str) -> str:
    return " ".join(LETTERS["name"].get(letter, letter) for letter in letters.lower())


def _is_word(capitals: str, known: KnownWords) -> bool:
    if len(capitals) <= 2:
        return capitals in LETTERS["word"]
    if capitals in LETTERS["initialism"] or _VOWELS.isdisjoint(capitals.lower()):
        return False
    return known.in_lexicon(capitals) or (
        len(capitals) > 3 and bool(compiled(_SAYABLE).fullmatch(capitals))
    )


@RULES.add(
    [CAPITALS, MIXED],
    rf"{ROMAN}(?!{LETTER}|[0-9])",
    "Henry [VIII] => the eighth; World War [I] => one",
    sees=[Space([CUES["monarch"], CUES["numbered"]], [CAPITALS, MIXED], beginning="[IVXL]")],
)
def roman_numeral(match: Match, _: KnownWords) -> Reading:
    numeral, before = match[0], written_before(match.string, match.start())
    value = roman_value(numeral)
    # The pronoun is far commoner: `the book I read`, `Mary I think`.
    is_pronoun = numeral == "I" and (before.islower() or match.string.startswith("'", match.end()))
    if set(numeral) <= set("IVXL") and numeral != "L" and not is_pronoun:
        certainty = PLAUSIBLE if len(numeral) == 1 else 1.0
        if before.lower() in CUES["monarch"]:
            return Guess(f"the {numerals.ordinal(value)}", certainty)
        if before.lower() in CUES["numbered"]:
            return Guess(numerals.cardinal(value), certainty)
    return Guess(numerals.cardinal(value), PLAUSIBLE) if is_plainly_roman(numeral) else None


@RULES.add(
    [CAPITALS, MIXED],
    rf"([A-Z]|Ph)\.(?={LETTER})|(?<=\b[A-Z]\.)[A-Z]{WORD_END}|A(?=[.&]|-[0-9A-Z])|(?<=[0-9&])A\b",
    "[U.]S. => u; Q&[A] => ay",
)
def initial(match: Match, _: KnownWords) -> Reading:
    return _spelled(match[0].rstrip("."))


@RULES.add(
    "a", rf"A{WORD_END}(?![0-9])", "Plan [A] failed => ay; [A] or B => ay", sees=around("a", "A")
)
def letter_a(match: Match, known: KnownWords) -> Reading:
    """As against the article."""
    before, after = written_before(match.string, match.start()), written_after(match)
    is_last = not after and not match.string.startswith(" ", match.end())
    is_letter = before.lower() in CUES["lettered"] or after in {"and", "or", "is", "to"}
    is_letter |= bool(before) and is_last
    return Guess(_spelled("A"), LIKELY) if is_letter and not known.from_user("a") else None


@RULES.add(
    [CAPITALS, MIXED],
    rf"(?P<capitals>[A-Z]{{2,}}+)(?P<ending>'?s)?{WORD_END}(?![0-9])",
    "[CDs] => c d's; the [US] => u s; TELL [US] => US",
    sees=[
        Space(CAPITALS, LETTERS["word or initials"]),
        Space(LETTERS["word or initials"], [CAPITALS, MIXED], ending="[A-Z]"),
    ],
)
def acronym(match: Match, known: KnownWords) -> Reading:
    capitals, is_plural = match["capitals"], bool(match["ending"])
    if known.from_user(capitals):
        return match[0]
    if capitals in LETTERS["word or initials"]:
        neighbours = written_before(match.string, match.start()), written_after(match)
        is_word = any(word.isupper() and word[1:].isalpha() for word in neighbours)
        certainty = PLAUSIBLE if is_word else LIKELY
    else:
        is_word = _is_word(capitals, known)
        is_plain = len(capitals) <= 3 or _VOWELS.isdisjoint(capitals.lower())
        certainty = 1.0 if is_plain or known.in_lexicon(capitals) else PLAUSIBLE
    if is_word:
        return Guess(match[0], certainty)
    if is_plural:
        return Guess(f"{_spelled(capitals[:-1])} {capitals[-1].lower()}'s", certainty)
    return Guess(_spelled(capitals), certainty)


@RULES.add(
    [CAPITALS, MIXED],
    rf"[A-Za-z][A-Za-z0-9]++{WORD_END}(?![.,][0-9])|[A-Za-z]++(?=[0-9²³¼-¾])",
    "[MP3] => m p three; [html] => h t m l",
    odd=_VOWELS.isdisjoint,
)
def letters(match: Match, known: KnownWords) -> Reading:
    """The last resort: a word, or the names of its letters."""
    word = match[0]
    if word.isalpha() and (known.in_lexicon(word) or compiled(_HUMMED).fullmatch(word.lower())):
        return word
    parts = compiled(_PARTS).findall(word)
    if word.isalpha() and not any(part.isupper() for part in parts):
        parts = [word]
    return " ".join(_part(part, known) for part in parts)


def _part(part: str, known: KnownWords) -> str:
    if part.isdecimal():
        return numerals.integer(part)
    is_word = _is_word(part, known) if part.isupper() else not _VOWELS.isdisjoint(part.lower())
    return part if is_word or known.from_user(part) else _spelled(part)
