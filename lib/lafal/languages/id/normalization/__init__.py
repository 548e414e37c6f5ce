"""Indonesian text as it is spoken."""

from functools import partial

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

# The priorities: an earlier kind is tried first, and so is an earlier rule within a kind.
KINDS = (
    *(chat.RULES, pairs.RATIOS, dates.RULES, codes.RULES, money.RULES, units.RULES, names.RULES),
    *(pairs.RULES, numbers.RULES, signs.RULES, doubling.RULES, abbreviations.RULES, acronyms.RULES),
)
NORMALIZER = partial(Normalizer, KINDS, respellings=RESPELLINGS)
