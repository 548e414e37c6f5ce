"""Ways of writing a pronunciation that depend on its syllables."""

from collections.abc import Sequence

from lafal.languages.description import Language
from lafal.lexicon.spellings import POINT
from lafal.words.answers import Request


def styled(classes: Sequence[str], pointed: str, language: Language, request: Request) -> str:
    """Phones, letter by letter, written with diphthongs or syllable breaks as requested."""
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
            syllables.append(_with_diphthongs(phones, language) if request.diphthongs else phones)
    return (f" {POINT} " if request.syllable_breaks else " ").join(map(" ".join, syllables))


def _with_diphthongs(phones: list[str], language: Language) -> list[str]:
    joined = phones[:1]
    for phone in phones[1:]:
        if diphthong := language.diphthongs.get((joined[-1], phone)):
            joined[-1] = diphthong
        else:
            joined.append(phone)
    return joined
