"""Indonesian text as it is spoken."""

from lafal.languages.id.normalization import (
    abbreviations,
    acronyms,
    chat,
    codes,
    dates,
    doubling,
    money,
    names,
    numbers,
    pairs,
    signs,
    units,
)
from lafal.languages.id.normalization.informal import RESPELLINGS
from lafal.languages.normalizer import Normalizer
from lafal.languages.readings import KnownWords

# The priorities: an earlier kind is tried first, and so is an earlier rule within a kind.
KINDS = (
    *(chat.RULES, pairs.RATIOS, dates.RULES, codes.RULES, money.RULES, units.RULES, names.RULES),
    *(pairs.RULES, numbers.RULES, signs.RULES, doubling.RULES, abbreviations.RULES, acronyms.RULES),
)


def normalizer(known: KnownWords) -> Normalizer:
    return Normalizer(KINDS, known, respellings=RESPELLINGS)
