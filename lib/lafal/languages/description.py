"""What an engine or a reader of text may know about a language."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple

from lafal.languages.normalizer import Normalizer
from lafal.languages.readings import KnownWords
from lafal.lexicon.spellings import Spellings, Stems

if TYPE_CHECKING:
    from lafal.arrays import Bools
    from lafal.languages.script import SoundRules, WrittenUnits


class LetterGroups(NamedTuple):
    """The facts behind PNNR's table of distances between symbols."""

    vowels: str
    similar: tuple[str, ...]  # groups of consonants that sound alike
    interchangeable: tuple[str, ...]  # pairs that the 2016 preset puts at distance 0


class FilterRule(NamedTuple):
    """Any of `letters` may take one of `classes` only beside these neighbours."""

    letters: str
    classes: tuple[str, ...]  # phones with spaces between; "" is the silent class
    previous: str | None = None  # None allows any neighbour
    following: str | None = None
    same_syllable: bool = False  # no point may follow the letter
    presets: tuple[str, ...] = ("2016", "2019")


class Analysis(NamedTuple):
    """What one search through some words' affixes finds."""

    words: Spellings  # with their syllable points, and their stems over the language's roots
    known: Stems  # their stems over the known words that the analyser was given


Stemmer = Callable[[Spellings], Stems]
Analyser = Callable[[Spellings], Analysis]


class Morphology(NamedTuple):
    """How a language's words are built from roots."""

    roots: Callable[[], Sequence[str]]  # the language's own root list
    stemmer: Callable[[Sequence[str]], Stemmer]  # builds a stemmer over any root list
    analyser: Callable[[Sequence[str]], Analyser]  # builds an analyser, given the known words
    readied: Callable[[Sequence[str]], Mapping[str, Any]]  # the same in two steps, by flat arrays
    of_buffers: Callable[[Mapping[str, Any]], Analyser]


class Mended(NamedTuple):
    """A word whose spelling was impossible, after the repairs that are certain."""

    word: str
    is_possible: bool


@dataclass(frozen=True)
class Language:
    """Every part is optional; `generic` has none. Words arrive clean and in lower case."""

    name: str
    tag: str = "und"  # BCP 47
    letter_groups: LetterGroups | None = None
    filter_rules: tuple[FilterRule, ...] = ()
    # Phones with no letter of their own, which align with the letter before them.
    trailing_phones: tuple[str, ...] = ()
    # For each letter of a batch, whether a syllable point follows it.
    syllable_points: Callable[[Spellings], "Bools"] | None = None
    morphology: Morphology | None = None
    written_units: "WrittenUnits | None" = None
    sound_rules: "SoundRules | None" = None  # these read the written units
    # Two phones that are written as one when they lie in one syllable.
    diphthongs: Mapping[tuple[str, str], str] = field(default_factory=dict)
    # Given a word's vowels, which of them is stressed.
    stressed_vowel: Callable[[Sequence[str]], int] | None = None
    # Phones that espeak-ng writes in another way for this language.
    espeak_phones: Mapping[str, str] = field(default_factory=dict)
    # Letters with a mark that settles their sound, and the phones that lexicons write it with.
    marked_letters: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    # Of a batch of words, those that no one could have meant, by their positions.
    mended: Callable[[list[str]], Mapping[int, Mended]] | None = None
    # Makes the rules that turn numbers, acronyms and abbreviations into words.
    normalizer: Callable[[KnownWords], Normalizer] | None = None

    def with_stems(self, words: Spellings) -> Spellings:
        """The words with their own points, and with stems if the language has a morphology."""
        if not self.morphology or words.is_analysed:
            return words
        return self.morphology.analyser(())(words).words.with_points(words.points)
