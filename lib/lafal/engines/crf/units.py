"""Words as runs of written units, and the features that describe each unit's window."""

from typing import NamedTuple, Self

import numpy as np

from lafal.arrays import Ints, offsets_of
from lafal.languages.script import WrittenUnits
from lafal.lexicon.spellings import Spellings

_LETTER, _SIGN = 0, 1
_Template = tuple[tuple[int, int], ...]  # steps from the focus, each with _LETTER or _SIGN

_MIXER = np.uint64(0x9E3779B97F4A7C15)
_OUTSIDE = 0x110000  # beyond either end of the word; no code point is this large


class Units(NamedTuple):
    """Word `i` has the units `offsets[i]:offsets[i + 1]`."""

    letters: Ints
    signs: Ints  # 0 where a letter has none
    offsets: Ints

    @classmethod
    def of(cls, words: Spellings, script: WrittenUnits | None) -> Self:
        """Without a script's description, each letter is a unit."""
        attached = script.attached(words) if script else np.zeros(len(words.letters), np.bool_)
        signs = np.roll(words.letters * attached, -1)[~attached]
        offsets = words.offsets - offsets_of(attached.view(np.uint8))[words.offsets]
        return cls(words.letters[~attached], signs, offsets)

    def features(self, window: int, signed: bool) -> Ints:
        """A row of 64-bit hashes for each unit. Stored models depend on their exact values."""
        reach = window // 2
        word = np.repeat(np.arange(len(self.offsets) - 1), np.diff(self.offsets))
        places = np.arange(len(word)) + (word + 1) * reach
        padded = np.full((2, len(word) + len(self.offsets) * reach), _OUTSIDE, np.uint64)
        padded[:, places] = self.letters, self.signs
        templates = _templates(reach, signed)
        features = np.empty((len(word), len(templates)), np.uint64)
        for number, template in enumerate(templates):
            keys = np.full(len(word), (number + 1) << 32, np.uint64)
            for step, part in template:
                keys = (keys ^ padded[part, places + step]) * _MIXER
                keys ^= keys >> np.uint64(29)
            features[:, number] = keys
        return features.view(np.int64)


def _templates(reach: int, signed: bool) -> list[_Template]:
    """The focus letter with each other unit, and with each run of units that includes it.
    Labels mean something else for each letter, so no feature leaves it out."""
    steps = range(-reach, reach + 1)
    groups: list[tuple[int, ...]] = [(step,) for step in steps]
    groups += [tuple(range(-left, right + 1)) for left in steps[reach:] for right in steps[reach:]]
    kinds = [(_LETTER,), (_SIGN,), (_LETTER, _SIGN)] if signed else [(_LETTER,)]
    templates = {
        tuple(sorted({(0, _LETTER), *((step, part) for step in group for part in parts)}))
        for group in groups
        for parts in kinds
    }
    return sorted(templates)
