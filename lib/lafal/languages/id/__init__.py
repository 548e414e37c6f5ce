"""Indonesian."""

from lafal.languages.description import Language
from lafal.languages.id import sounds

LANGUAGE = Language(
    name="id",
    tag="id",
    letter_groups=sounds.LETTER_GROUPS,
    filter_rules=sounds.FILTER_RULES,
    trailing_phones=("ʔ",),
    diphthongs=sounds.DIPHTHONGS,
    marked_letters=sounds.MARKED_LETTERS,
)
