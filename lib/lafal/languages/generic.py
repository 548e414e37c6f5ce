"""A language of which nothing is known but its lexicon."""

from lafal.languages.description import Language

LANGUAGE = Language("generic")
