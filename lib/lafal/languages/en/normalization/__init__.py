"""English text as it is spoken."""

from functools import partial

from lafal.languages.en.normalization import abbreviations, acronyms, dates, measures, numbers
from lafal.languages.normalizer import Normalizer

# The priorities: an earlier kind is tried first, and so is an earlier rule within a kind.
KINDS = (dates.RULES, measures.RULES, numbers.RULES, abbreviations.RULES, acronyms.RULES)
NORMALIZER = partial(Normalizer, KINDS)
