"""The word lists of Indonesian rules, and the unions of them that several rules read."""

from lafal.languages.word_tables import read_tables

ABBREVIATIONS = read_tables(__name__, "abbreviations.tsv")
CUES = read_tables(__name__, "cues.tsv")
DATES = read_tables(__name__, "dates.tsv")
LETTERS = read_tables(__name__, "letters.tsv")
MONEY = read_tables(__name__, "money.tsv")
SHAPES = read_tables(__name__, "shapes.tsv")
SIGNS = read_tables(__name__, "signs.tsv")
SITES = read_tables(__name__, "sites.tsv")
SLANG = read_tables(__name__, "slang.tsv")
UNITS = read_tables(__name__, "units.tsv")

ANY_ABBREVIATION = ABBREVIATIONS["opener"] | ABBREVIATIONS["other"]
ANY_UNIT = UNITS["anywhere"] | UNITS["after number"]
COUNTED = UNITS["measure"] | UNITS["counted"] | MONEY["scale"]
EVERYDAY = SLANG["everyday"]
MONTHS = tuple(dict.fromkeys(DATES["month"].values()))
