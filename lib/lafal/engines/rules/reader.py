"""Reads words unit by unit, by one set of rules, in one notation."""

import re
from collections.abc import Mapping, Sequence
from itertools import product

from lafal.languages.script import EDGE, Notation, SoundRule, WrittenUnits


class UnitReader:
    """Gives the phones of each written unit of a word."""

    def __init__(
        self,
        units: WrittenUnits,
        usual: Mapping[str, str],
        rules: Sequence[SoundRule],
        notation: Notation,
    ) -> None:
        self._notation = notation
        self._usual = usual
        self._unit = re.compile(f"[{units.consonants}][{''.join(units.signs)}]|.")
        self._spelled_out = {
            **units.signs,
            **{consonant: consonant + units.inherent for consonant in units.consonants},
            **{
                c + sign: c + units.signs[sign]
                for c, sign in product(units.consonants, units.signs)
            },
        }
        self._rules: dict[str, list[tuple[str, tuple[str, ...], str]]] = {}
        for letter, sound, after, before in rules:
            self._rules.setdefault(letter, []).append((after, tuple(before) or ("",), sound))

    def __call__(self, word: str) -> list[tuple[str, str]]:
        """Each written unit and its phones."""
        units = self._unit.findall(word)
        spelled = [self._spelled_out.get(unit, unit) for unit in units]
        phones = iter(self._written(self._sounds("".join(spelled))))
        gap = self._notation.gap
        return [
            (unit, gap.join([phone for _ in letters if (phone := next(phones))]))
            for unit, letters in zip(units, spelled, strict=True)
        ]

    def _sounds(self, letters: str) -> list[str]:
        sounds = [self._usual[letter] for letter in letters]
        edged = EDGE + letters + EDGE
        for at, letter in enumerate(letters):
            for after, before, sound in self._rules.get(letter, ()):
                if (not after or edged[at] in after) and edged.startswith(before, at + 2):
                    sounds[at] = sound
                    break
        return sounds

    def _written(self, sounds: list[str]) -> list[str]:
        """A doubled sound that has a phone of its own goes with its second half."""
        usual, doubled, _ = self._notation
        phones = [usual.get(sound, sound) for sound in sounds]
        for at in range(1, len(sounds)):
            if sounds[at] == sounds[at - 1] and sounds[at] in doubled:
                phones[at - 1 : at + 1] = "", doubled[sounds[at]]
        return phones
