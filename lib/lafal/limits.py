"""Sizes beyond which input is flagged or refused. All lie far above real use."""

MAX_WORD_LETTERS = 200
MAX_LINE_CHARACTERS = 10_000_000
MAX_LEXICON_ENTRIES = 2_000_000
MAX_NBEST = 100
MAX_GRID_SETTINGS = 10_000
MAX_RECORDING_HOURS = 6
