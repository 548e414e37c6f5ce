"""The last stage for a word: how its pronunciation is written."""

from collections.abc import Sequence
from dataclasses import dataclass

from lafal.languages.description import Language
from lafal.lexicon.spellings import POINT


@dataclass(frozen=True)
class Notation:
    """The options of notation, named as they are in Python, on the command line and on Spark."""

    diphthongs: bool = False
    syllable_breaks: bool = False  # a "." among the phones, between syllables

    @property
    def needs_syllables(self) -> bool:
        return self.diphthongs or self.syllable_breaks


PLAIN = Notation()


def by_syllables(
    classes: Sequence[str], pointed: str, language: Language, notation: Notation
) -> str:
    """Phones, given letter by letter, written with diphthongs or syllable breaks."""
    syllables: list[list[str]] = []
    carried: list[str] = []
    start = 0
    for size in map(len, pointed.split(POINT)):
        own = classes[start : start + size]
        start += size
        phones = carried + " ".join(own).split()
        # The ʔ of `saat` is aligned with the first a, but it opens the second syllable.
        last = own[-1].split() if own and start < len(classes) else []
        carried = [phones.pop()] if len(last) > 1 and last[-1] in language.trailing_phones else []
        if phones:
            syllables.append(_with_diphthongs(phones, language) if notation.diphthongs else phones)
    return (f" {POINT} " if notation.syllable_breaks else " ").join(map(" ".join, syllables))


def _with_diphthongs(phones: list[str], language: Language) -> list[str]:
    joined = phones[:1]
    for phone in phones[1:]:
        if diphthong := language.diphthongs.get((joined[-1], phone)):
            joined[-1] = diphthong
        else:
            joined.append(phone)
    return joined
