"""The word lists of English rules."""

from lafal.languages.word_tables import read_tables

ABBREVIATIONS = read_tables(__name__, "abbreviations.tsv")
CUES = read_tables(__name__, "cues.tsv")
DATES = read_tables(__name__, "dates.tsv")
LETTERS = read_tables(__name__, "letters.tsv")
MONEY = read_tables(__name__, "money.tsv")
SIGNS = read_tables(__name__, "signs.tsv")
UNITS = read_tables(__name__, "units.tsv")

ANY_UNIT = MONEY["currency"] | UNITS["after number"]
