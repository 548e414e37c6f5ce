"""How Indonesian letters relate to each other and to phones."""

from collections.abc import Sequence

from lafal.languages.description import FilterRule, LetterGroups

VOWELS = "aeiou"

LETTER_GROUPS = LetterGroups(
    vowels=VOWELS,
    similar=("bp", "td", "kqg", "cj", "fv", "sxz"),
    interchangeable=("qk", "vf", "xs"),
)

DIPHTHONGS = {
    ("a", "i"): "aɪ",
    ("a", "u"): "aʊ",
    ("e", "i"): "eɪ",
    ("ɛ", "i"): "eɪ",
    ("o", "i"): "ɔɪ",
    ("ɔ", "i"): "ɔɪ",
}

MARKED_LETTERS = {"é": ("e", "ɛ"), "è": ("ɛ", "e"), "ê": ("ə",)}

_CHECKED_VOWELS = tuple(f"{vowel} ʔ" for vowel in "aeɛəiɪuʊ")

FILTER_RULES = (
    FilterRule("a", ("aɪ",), following="iy", same_syllable=True),
    FilterRule("a", ("aʊ",), following="uw", same_syllable=True),
    FilterRule("e", ("eɪ",), following="iy", same_syllable=True),
    FilterRule("o", ("ɔɪ",), following="iy", same_syllable=True),
    FilterRule("aeiu", _CHECKED_VOWELS, following=VOWELS),
    FilterRule("iu", _CHECKED_VOWELS, following="aeo", presets=("2016",)),
    FilterRule("i", ("",), previous="aeo"),
    FilterRule("u", ("",), previous="a"),
    FilterRule("g", ("",), previous="n"),
    FilterRule("y", ("",), previous="ns"),
    FilterRule("k", ("x",), following="h"),
    FilterRule("s", ("ʃ",), following="y"),
    FilterRule("n", ("ŋ",), following="gk"),
    # Each paper omits one of these four, so both presets allow them all.
    FilterRule("n", ("ɲ",), following="cjsy"),
)


def stressed_vowel(vowels: Sequence[str]) -> int:
    """The next-to-last. A schwa passes the stress to the last, or else to the nearest before."""
    last = len(vowels) - 1
    in_turn = (max(last - 1, 0), last, *range(last - 2, -1, -1))
    return next((at for at in in_turn if vowels[at] != "ə"), last)
