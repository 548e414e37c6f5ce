"""English, as it is spoken in the United States."""

from lafal.languages.description import Language
from lafal.languages.en.normalization import EnglishNormalizer

LANGUAGE = Language(name="en", tag="en", normalizer=EnglishNormalizer)
