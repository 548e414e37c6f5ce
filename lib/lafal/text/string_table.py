"""Numbers the distinct stretches of a text, making a Python string only of each new one."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from lafal.arrays import Ints, code_points, offsets_in, text_of, with_room
from lafal.compiled import compiled, inlined, interpretable

LOWER_CASE_BIT = 32  # of an ASCII letter
_RUN = 128  # stretches whose places in the table are fetched together


class StringTable:
    """A hash table from strings to their places in `strings`. The empty string is number 0."""

    def __init__(self) -> None:
        self.strings = [""]
        self._codes = np.zeros(0, np.int32)  # of all the strings, end to end
        self._offsets = np.zeros(2, np.int64)
        self._slots = np.zeros(0, np.int32)

    def __len__(self) -> int:
        return len(self.strings)

    @property
    def characters(self) -> int:
        return int(self._offsets[len(self.strings)])

    def numbers(self, strings: Sequence[str]) -> Ints:
        offsets = offsets_in(strings)
        return self.numbers_in(code_points("".join(strings)), offsets[:-1], offsets[1:])

    def numbers_in(self, text: Ints, starts: Ints, ends: Ints, case_bit: int = 0) -> Ints:
        """The number of each of some separate stretches, with `case_bit` set in its characters."""
        known = len(self.strings)
        self._make_room(known + len(starts), self.characters + len(text))
        numbers = np.empty(len(starts), np.int32)
        table = self._slots, self._codes, self._offsets
        count = _look_up(*table, known, text, starts, ends, case_bit, numbers)
        if count > known:
            bounds = self._offsets[known : count + 1]
            new = text_of(self._codes[bounds[0] : bounds[-1]])
            self.strings += [
                new[start:end] for start, end in pairwise((bounds - bounds[0]).tolist())
            ]
        return numbers

    def _make_room(self, strings: int, characters: int) -> None:
        self._offsets = with_room(self._offsets, strings + 1)
        self._codes = with_room(self._codes, characters + 1)
        if 3 * strings > 2 * len(self._slots):
            self._slots = np.zeros(2 << strings.bit_length(), np.int32)
            # Entered again in order, each string lands where it lies and gets its old number.
            known = self._offsets[: len(self.strings) + 1].copy()
            table, numbers = (self._slots, self._codes, self._offsets), np.empty(len(known), "i4")
            _look_up(*table, 1, self._codes, known[:-1], known[1:], 0, numbers)


@interpretable
@compiled
def _look_up(
    slots: Ints,
    codes: Ints,
    offsets: Ints,
    count: int,
    text: Ints,
    starts: Ints,
    ends: Ints,
    case_bit: int,
    numbers: Ints,
) -> int:
    """Fills `numbers`, adding to the `count` strings of the table, and returns their new count."""
    homes = np.empty(_RUN, np.int64)
    for stretch in range(len(starts)):
        if stretch % _RUN == 0:
            _aim(slots, codes, offsets, text, starts, ends, case_bit, stretch, homes, numbers)
        # Unsigned, so that indexing needs no test for a negative place.
        start, length = np.uint64(starts[stretch]), np.uint64(ends[stretch] - starts[stretch])
        if not length:
            numbers[stretch] = 0
            continue
        slot = homes[stretch % _RUN]
        while slots[slot]:
            other = np.uint64(offsets[slots[slot]])
            if np.uint64(offsets[slots[slot] + 1]) == other + length:
                differences = 0
                for at in range(length):
                    differences |= (text[start + at] | case_bit) ^ codes[other + at]
                if not differences:
                    break
            slot = (slot + 1) & (len(slots) - 1)
        if not slots[slot]:
            free = np.uint64(offsets[count])
            for at in range(length):
                codes[free + at] = text[start + at] | case_bit
            slots[slot], offsets[count + 1] = count, free + length
            count += 1
        numbers[stretch] = slots[slot]
    return count


@inlined
def _aim(
    slots: Ints,
    codes: Ints,
    offsets: Ints,
    text: Ints,
    starts: Ints,
    ends: Ints,
    case_bit: int,
    first: int,
    homes: Ints,
    scratch: Ints,
) -> None:
    """Finds the slots where the next stretches belong."""
    count = min(_RUN, len(starts) - first)
    for stretch in range(count):
        digest = 0
        for at in range(np.uint64(starts[first + stretch]), np.uint64(ends[first + stretch])):
            digest = digest * 0x01000193 + (text[at] | case_bit) & 0xFFFFFFFF
        homes[stretch] = (digest ^ digest >> 15) * 0x61C88647 >> 20 & len(slots) - 1
    # Only to bring them into the cache: a loop without branches waits for many reads at once.
    for stretch in range(count):
        scratch[first + stretch] = codes[offsets[slots[homes[stretch]]]]
