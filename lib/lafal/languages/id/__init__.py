"""Indonesian."""

from lafal.languages.description import Language, Morphology
from lafal.languages.id import morphology, sounds
from lafal.languages.id.analyser import WordAnalyser
from lafal.languages.id.normalization import normalizer

LANGUAGE = Language(
    name="id",
    tag="id",
    letter_groups=sounds.LETTER_GROUPS,
    filter_rules=sounds.FILTER_RULES,
    trailing_phones=("ʔ",),
    syllable_points=morphology.syllable_points,
    morphology=Morphology(
        morphology.roots, morphology.stemmer, morphology.analyser, morphology.readied, WordAnalyser
    ),
    diphthongs=sounds.DIPHTHONGS,
    stressed_vowel=sounds.stressed_vowel,
    marked_letters=sounds.MARKED_LETTERS,
    normalizer=normalizer,
)
