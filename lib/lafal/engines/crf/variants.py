"""A small set of labels: which of its letter's variants a unit takes.

The vowel is the sign's business. So `ɡ aː` and `ɡ ɪ` are one variant, ɡ, before two signs' tails.
Phones are held here with a space before each.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable
from itertools import chain, pairwise
from typing import Self

import numpy as np
import pyarrow as pa

from lafal.arrays import Ints
from lafal.engines.common.interface import Tables
from lafal.engines.crf.units import Units
from lafal.lexicon.aligned import AlignedWords
from lafal.lexicon.spellings import Spellings

_Variant = tuple[str, bool]  # its own phones, and whether the sign's tail follows them


class Variants:
    """Turns the CRF's labels into each letter's phones."""

    def __init__(self, by_letter: dict[int, list[_Variant]], tails: dict[int, str]) -> None:
        self._by_letter = by_letter  # the commonest first
        self._tails = tails

    @classmethod
    def learned(cls, units: Units, phones: list[str], most: int) -> tuple[Self, Ints]:
        """The variants, and each unit's label: `most` if its variant is too rare for its own."""
        rows = list(zip(units.letters.tolist(), units.signs.tolist(), phones, strict=True))
        counts = Counter(rows)
        usual: defaultdict[int, dict[int, str]] = defaultdict(dict)
        for (letter, sign, own), _ in counts.most_common():
            if own:
                usual[sign].setdefault(letter, own)
        tails = {sign: _shared_tail(own.values()) for sign, own in usual.items()}

        def split(sign: int, own: str) -> _Variant:
            tail = tails.get(sign, "")
            return own.removesuffix(tail), own.endswith(tail)

        seen: defaultdict[int, Counter[_Variant]] = defaultdict(Counter)
        for (letter, sign, own), count in counts.items():
            seen[letter][split(sign, own)] += count
        ranked = {letter: [v for v, _ in own.most_common()] for letter, own in seen.items()}
        label_of = {row: min(ranked[row[0]].index(split(*row[1:])), most) for row in counts}
        kept = {letter: own[:most] for letter, own in ranked.items()}
        # A sign that comes astray stands as a letter.
        kept = {sign: [(tails.get(sign, ""), False)] for _, sign, _ in counts if sign} | kept
        return cls(kept, tails), np.array([label_of[row] for row in rows])

    @classmethod
    def of_tables(cls, tables: Tables) -> Self:
        by_letter: dict[int, list[_Variant]] = {}
        for letter, phones, tailed in zip(*tables["variants"].to_pydict().values(), strict=True):
            by_letter.setdefault(ord(letter), []).append((phones, tailed))
        tails = zip(*tables["tails"].to_pydict().values(), strict=True)
        return cls(by_letter, {ord(sign or "\0"): phones for sign, phones in tails})

    def tables(self) -> Tables:
        variants = [(chr(letter), *v) for letter, own in self._by_letter.items() for v in own]
        tails = [(chr(sign).strip("\0"), phones) for sign, phones in self._tails.items()]
        return {
            "variants": pa.table(list(zip(*variants, strict=True)), ["letter", "phones", "tailed"]),
            "tails": pa.table(list(zip(*tails, strict=True)), ["sign", "phones"]),
        }

    def choices(self, units: Units) -> tuple[list[str], Ints, Ints]:
        """The phones that units can give; where each unit's choices begin, and their number."""
        kinds, kind = np.unique(
            units.letters.astype(np.int64) << 32 | units.signs, return_inverse=True
        )
        lists = [self._phones(*divmod(key, 1 << 32)) for key in kinds.tolist()]
        sizes = np.array(list(map(len, lists)))
        return list(chain.from_iterable(lists)), (sizes.cumsum() - sizes)[kind], sizes[kind]

    def _phones(self, letter: int, sign: int) -> list[str]:
        tail = self._tails.get(sign, "")
        return [(own + tail * tailed).strip() for own, tailed in self._by_letter[letter]]


def unit_phones(aligned: AlignedWords, units: Units) -> list[str]:
    """The phones of each unit."""
    if units.signs.any():
        # An inherent vowel has no letter, so aligning by letters may hand it to the next unit.
        from lafal.lexicon.alignment import learn_alignment
        from lafal.lexicon.lattice import can_align

        _, kind = np.unique(units.letters.astype(np.int64) << 32 | units.signs, return_inverse=True)
        text = "".join(map(chr, (kind + 1).tolist()))
        words = [text[start:end] for start, end in pairwise(units.offsets.tolist())]
        phones = [" ".join(row).split() for row in aligned.rows()]
        fitting = [run if can_align(w, run) else [] for w, run in zip(words, phones, strict=True)]
        aligned = learn_alignment(Spellings.of(words), fitting)
    names = [f" {name}".rstrip() for name in aligned.classes]
    return [names[label] for label in aligned.labels.tolist()]


def _shared_tail(units: Iterable[str]) -> str:
    """The longest ending that a sign has with most letters. It is cut between phones, or
    inside the one symbol where a notation writes whole units."""
    units = list(units)
    step = any(own.count(" ") > 1 for own in units)
    endings = Counter(
        own[at:] for own in units for at in range(2, len(own)) if own[at] == " " or not step
    )
    return max(
        (end for end, count in endings.items() if 2 * count > len(units)), key=len, default=""
    )
