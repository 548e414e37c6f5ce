"""English text as it is spoken."""

from lafal.languages.en.normalization import abbreviations, acronyms, dates, measures, numbers
from lafal.languages.normalizer import Normalizer
from lafal.languages.readings import KnownWords

# The priorities: an earlier kind is tried first, and so is an earlier rule within a kind.
KINDS = (dates.RULES, measures.RULES, numbers.RULES, abbreviations.RULES, acronyms.RULES)


def normalizer(known: KnownWords) -> Normalizer:
    return Normalizer(KINDS, known)
