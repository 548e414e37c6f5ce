"""The form in which a model holds words: their keys."""

import re
import unicodedata
from collections.abc import Iterable, Sequence

from lafal.errors import LafalError
from lafal.lexicon.cleaning import clean
from lafal.lexicon.entry import Entry

# Korean has thousands of syllable blocks, but they are built from a few dozen letters.
_HANGUL_BLOCKS = re.compile("[가-힣]+")
_PRIVATE_USE = range(0xE000, 0xF900)
_SPACE = "␣"
_DOTLESS_CAPITALS = str.maketrans("Iİ", "ıi")


def folded(text: str) -> str:
    """Clean and in lower case."""
    if text.isascii():
        return text.lower()
    return _HANGUL_BLOCKS.sub(lambda run: unicodedata.normalize("NFD", run[0]), clean(text).lower())


class Alphabet:
    """Letters in, phones out."""

    def keys(self, words: Sequence[str]) -> list[str]:
        return [(word.lower() if word.isascii() else folded(word)).strip() for word in words]

    def lower(self, word: str) -> str:
        return word.lower()

    def letters(self, inputs: Sequence[str]) -> frozenset[str]:
        """The characters that stand for a model's input symbols in keys."""
        return frozenset(inputs)

    def oriented(self, entry: Entry) -> Entry:
        """A lexicon's entry as input and output."""
        return entry

    def written(self, outputs: list[str]) -> list[str]:
        """An engine's strings of symbols as users see them."""
        return outputs

    def symbols(self, output: str) -> tuple[str, ...]:
        """The reverse of `written`."""
        return tuple(output.split())

    def shown(self, key: str) -> str:
        return key


class DotlessAlphabet(Alphabet):
    """As in Turkish, where the capital of `ı` is `I`, and that of `i` is `İ`."""

    def __init__(self, stored: Iterable[tuple[str, str | None]] = ()) -> None:
        """`stored` is a model's keys and spellings. An older model holds `Irak` under `irak`."""
        spelled = [(key, word) for key, word in stored if word and not {"I", "İ"}.isdisjoint(word)]
        own = super().keys([self.lower(word) for _, word in spelled])
        self._stored_key = dict(zip(own, (key for key, _ in spelled), strict=True))

    @staticmethod
    def fits(words: Iterable[str]) -> bool:
        """A Turkish name or two in another language's lexicon do not make it so."""
        text = "".join(words)
        dotless = text.count("ı") + text.count("İ")
        return dotless * 10 > text.count("i") + text.count("I")

    def keys(self, words: Sequence[str]) -> list[str]:
        keys = super().keys(list(map(self.lower, words)))
        pairs = zip(keys, words, strict=True)
        return [key if word.islower() else self._stored_key.get(key, key) for key, word in pairs]

    def lower(self, word: str) -> str:
        return clean(word).translate(_DOTLESS_CAPITALS).lower()


class ReversedAlphabet(Alphabet):
    """Phones in, letters out. Each phone stands in as one letter, so engines need not know."""

    def __init__(self, phones: Sequence[str] = ()) -> None:
        if len(phones) > len(_PRIVATE_USE):
            raise LafalError(f"a reversed model takes {len(_PRIVATE_USE)} distinct phones at most")
        self._letter_of = {phone: chr(_PRIVATE_USE[at]) for at, phone in enumerate(phones)}
        self._phone_of = {ord(letter): f"{phone} " for phone, letter in self._letter_of.items()}

    def keys(self, words: Sequence[str]) -> list[str]:
        runs = (unicodedata.normalize("NFC", word).split() for word in words)
        return ["".join([self._letter_of.get(phone, "\ufffd") for phone in run]) for run in runs]

    def letters(self, inputs: Sequence[str]) -> frozenset[str]:
        return frozenset(self.keys(inputs))

    def oriented(self, entry: Entry) -> Entry:
        phones = unicodedata.normalize("NFC", " ".join(entry.phones))
        return Entry(phones, self.symbols(entry.word), None, entry.fold, entry.probability)

    def written(self, outputs: list[str]) -> list[str]:
        spelled = (output.replace(" ", "").replace(_SPACE, " ") for output in outputs)
        return [unicodedata.normalize("NFC", word) for word in spelled]

    def symbols(self, output: str) -> tuple[str, ...]:
        return tuple(_SPACE.join(folded(output).split()))

    def shown(self, key: str) -> str:
        return key.translate(self._phone_of).strip()


def alphabet_for(words: Sequence[str]) -> Alphabet:
    """The alphabet that a lexicon's words are in."""
    return DotlessAlphabet() if DotlessAlphabet.fits(words) else Alphabet()
