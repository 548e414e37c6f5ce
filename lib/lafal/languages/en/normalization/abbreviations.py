"""Abbreviations and titles."""

from lafal.languages.en.normalization.tables import ABBREVIATIONS
from lafal.languages.entries import ANYTHING, Rules, Space
from lafal.languages.matching import LETTER, WORD_END, any_of, written_after
from lafal.languages.readings import PLAUSIBLE, Guess, KnownWords, Match, Reading
from lafal.languages.shared_rules import add_short_form_before_number

RULES = Rules()

_ABBREVIATIONS, _UNNAMED = ABBREVIATIONS["title"] | ABBREVIATIONS["other"], ABBREVIATIONS["unnamed"]
_TITLES_BEFORE_STOP = ABBREVIATIONS["title before stop"]
_BEFORE_STOP = _TITLES_BEFORE_STOP | ABBREVIATIONS["other before stop"]
_DOTTED = ABBREVIATIONS["dotted"]

add_short_form_before_number(
    RULES, ABBREVIATIONS["before number"], r"([A-Za-z]++)\.", "[No.] 5 => number"
)


@RULES.add(_DOTTED, rf"(?:{any_of(_DOTTED)})(?!{LETTER})", "[e.g.] this => for example")
def dotted_abbreviation(match: Match, _: KnownWords) -> Reading:
    return _DOTTED[match[0]]


@RULES.add(
    [ABBREVIATIONS["title"], _UNNAMED, _TITLES_BEFORE_STOP],
    rf"([A-Za-z]++){WORD_END}\.?",
    "[Mr.] Lee => mister; [St.] Louis => saint",
    sees=[Space(_UNNAMED, ANYTHING)],
)
def title(match: Match, known: KnownWords) -> Reading:
    word = match[1].lower()
    is_acronym = match[1].isupper() and word not in {"mr", "mrs", "vs"} and "." not in match[0]
    if known.from_user(word) or is_acronym:
        return None
    if word in _UNNAMED:
        is_named = written_after(match)[:1].isupper()
        return _ABBREVIATIONS[word] if is_named else None
    if "." in match[0] and match[1].istitle() and word in _TITLES_BEFORE_STOP:
        return _TITLES_BEFORE_STOP[word]
    return ABBREVIATIONS["title"].get(word)


# The stop of an abbreviation also ends the sentence, unless more of the sentence follows.
@RULES.add(
    [_ABBREVIATIONS, _BEFORE_STOP],
    rf"([A-Za-z]++){WORD_END}(?:\.(?=[,;:)?!]| [a-z0-9(&]))?",
    "Main [St.] is near => street; [etc]. Then => et cetera",
    sees=[Space([_ABBREVIATIONS, _BEFORE_STOP], ANYTHING, ending=r"\.")],
)
def abbreviation(match: Match, known: KnownWords) -> Reading:
    written, word = match[1], match[1].lower()
    if known.from_user(word) or (written.isupper() and len(word) == 2):
        return None
    if word in _UNNAMED:
        return Guess(_UNNAMED[word], PLAUSIBLE)
    if written.istitle() and match.string.startswith(".", match.end(1)):
        return _BEFORE_STOP.get(word) or _ABBREVIATIONS.get(word)
    return _ABBREVIATIONS.get(word)
