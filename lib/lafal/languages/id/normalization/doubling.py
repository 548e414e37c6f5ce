"""Words that a 2 repeats."""

from functools import cache

from lafal.languages.entries import MIXED, Rules
from lafal.languages.id import morphology
from lafal.languages.id.normalization import informal
from lafal.languages.id.normalization.tables import ANY_ABBREVIATION, EVERYDAY, UNITS
from lafal.languages.matching import WORD_END, compiled
from lafal.languages.readings import Guess, KnownWords, Match, Reading

RULES = Rules()

CLITIC = "(?:nya|ku|mu|lah|kah|pun)"
_VERB_PREFIX = "ber|ter|di|ke|se|mem(?=b)|men(?=[cdj])|meng(?=[gh])|me(?=[lmnrwy])"


@RULES.add(
    MIXED,
    rf"(?P<word>[A-Za-z]{{2,50}})[2²](?P<ending>(?ai:{CLITIC}|ny|k?an|in))?"
    rf"{WORD_END}(?![.,]?[0-9])",
    "[berlari2] => berlari-lari; [dtg2] => datang-datang",
)
def doubling(match: Match, known: KnownWords) -> Reading:
    written, certainty = match["word"], 1.0
    word = written.lower()
    if word in UNITS["length"] and match[0].endswith("²"):
        return f"{word} persegi"
    if word in ANY_ABBREVIATION and len(word) > 2 and not written.isupper():
        word = ANY_ABBREVIATION[word]
    elif said := informal.reading(written, known):
        word, certainty = said
    is_word = word in EVERYDAY or known.in_lexicon(word)
    is_word |= written.islower() and not set("aeiouy").isdisjoint(word)
    if not (is_word and word.isalpha() and len(word) > 2):
        return None
    ending = (match["ending"] or "").lower()
    return Guess(f"{word}-{_repeated(word)}{'nya' if ending == 'ny' else ending}", certainty)


def _repeated(word: str) -> str:
    """The part of a word that doubling repeats."""
    prefix = compiled(_VERB_PREFIX).match(word)
    if not prefix or word in _roots():
        return word
    rest = word[prefix.end() :]
    return rest if rest in EVERYDAY or (len(rest) > 3 and prefix[0] != "ke") else word


@cache
def _roots() -> frozenset[str]:
    return frozenset(morphology.roots())
