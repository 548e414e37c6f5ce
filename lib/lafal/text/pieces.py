"""Numbers the distinct pieces of a corpus and keeps what each is replaced by, all in flat bytes."""

from collections.abc import Sequence

import numpy as np

from lafal.arrays import Ints, spans
from lafal.compiled import compiled

LOWER_CASE_BIT = 32
END = 0xFF  # never occurs in UTF-8
_END = bytes([END])

# What is known of a piece: where its own bytes and its replacement's are, and the caller's notes.
_PIECE = np.dtype(
    [
        *((name, np.int32) for name in ("start", "end", "new_start", "new_end")),
        *((name, np.uint8) for name in ("kind", "left", "right")),
        ("tally", np.int32),
    ],
    align=True,
)


def packed(texts: Sequence[str]) -> Ints:
    """The texts in UTF-8, each followed by `END`."""
    whole = "\n".join([*texts, ""])
    if whole.count("\n") == len(texts):
        data = whole.encode("utf-8", "surrogatepass").replace(b"\n", _END)
    else:
        data = b"".join([text.encode("utf-8", "surrogatepass") + _END for text in texts])
    return np.frombuffer(bytearray(data), np.uint8)


def unpacked(array: Ints) -> list[str]:
    data = array.tobytes()
    if b"\n" not in data:
        return data.replace(_END, b"\n").decode("utf-8", "surrogatepass").split("\n")[:-1]
    return [own.decode("utf-8", "surrogatepass") for own in data.split(_END)[:-1]]


class Pieces:
    """Piece 0 stands for none. A new piece's fields are 0."""

    def __init__(self) -> None:
        self.records = np.zeros(1, _PIECE)
        self.count = 1
        self.size = 0
        self._bytes = np.zeros(0, np.uint8)
        self._slots = np.zeros(0, np.int32)

    def number(self, data: Ints, starts: Ints, ends: Ints, case_bit: int = 0) -> Ints:
        """The number of each span of `data`, with `case_bit` set in all its bytes."""
        self._make_room(len(starts), int((ends - starts).sum()))
        numbers = np.empty(len(starts), np.int32)
        state = self._slots, self.records, self._bytes, self.count, self.size
        self.count, self.size = _number(*state, data, starts, ends, case_bit, numbers)
        return numbers

    def texts(self, numbers: Ints) -> list[str]:
        own = self.records[numbers]
        sizes = (own["end"] - own["start"]).astype(np.int64)
        data = self._bytes[spans(own["start"], sizes)]
        return unpacked(np.insert(data, np.cumsum(sizes), END))

    def set_replacements(self, numbers: Ints, texts: Sequence[str]) -> None:
        data = packed(texts)
        self._make_room(0, len(data))
        self._bytes[self.size : self.size + len(data)] = data
        ends = np.flatnonzero(data == END) + self.size
        self.records["new_start"][numbers] = np.append(self.size, ends + 1)[:-1]
        self.records["new_end"][numbers] = ends
        self.size += len(data)

    def replaced(self, data: Ints, starts: Ints, ends: Ints, numbers: Ints) -> list[str]:
        """The texts packed in `data`, with each span replaced unless its number is 0."""
        work = self.records, self._bytes, data, starts, ends, numbers
        result = np.empty(_splice(*work, np.empty(0, np.uint8)), np.uint8)
        _splice(*work, result)
        return unpacked(result)

    def _make_room(self, pieces: int, size: int) -> None:
        self.records = _grown(self.records, self.count, pieces)
        self._bytes = _grown(self._bytes, self.size, size)
        if 3 * (self.count + pieces) > 2 * len(self._slots):
            self._slots = np.zeros(2 << (self.count + pieces).bit_length(), np.int32)
            # Each piece is entered again where it lies, and gets its old number back.
            starts, ends = (
                self.records[name][1 : self.count].astype(int) for name in ("start", "end")
            )
            _enter(self._slots, self._bytes, starts, ends)


def _grown(array: np.ndarray, used: int, more: int) -> np.ndarray:
    if used + more <= len(array):
        return array
    larger = np.zeros(2 * (used + more), array.dtype)  # Pages cost nothing until they are written.
    larger[:used] = array[:used]
    return larger


@compiled
def _first_slot(slots: Ints, data: Ints, start: int, end: int, case_bit: int) -> int:
    digest = 0
    for at in range(np.uint64(start), np.uint64(end)):
        digest = digest * 0x100000001B3 + (data[at] | case_bit) + 1
    return ((digest ^ digest >> 29) * 0x5851F42D4C957F2D >> 24) & (len(slots) - 1)


@compiled
def _enter(slots: Ints, kept: Ints, starts: Ints, ends: Ints) -> None:
    for piece in range(len(starts)):
        slot = _first_slot(slots, kept, starts[piece], ends[piece], 0)
        while slots[slot]:
            slot = (slot + 1) & (len(slots) - 1)
        slots[slot] = piece + 1


@compiled
def _number(
    slots: Ints,
    records: np.ndarray,
    kept: Ints,
    count: int,
    size: int,
    data: Ints,
    starts: Ints,
    ends: Ints,
    case_bit: int,
    numbers: Ints,
) -> tuple[int, int]:
    for span in range(len(starts)):
        start, length = np.uint64(starts[span]), np.uint64(ends[span] - starts[span])
        slot = _first_slot(slots, data, starts[span], ends[span], case_bit)
        while slots[slot]:
            other = records[slots[slot]]
            if other.end - other.start == ends[span] - starts[span]:
                differences = 0
                for at in range(length):
                    differences |= (data[start + at] | case_bit) ^ kept[np.uint64(other.start) + at]
                if not differences:
                    break
            slot = (slot + 1) & (len(slots) - 1)
        if not slots[slot]:
            records[count].start, slots[slot] = size, count
            for at in range(length):
                kept[size] = data[start + at] | case_bit
                size += 1
            records[count].end = size
            count += 1
        numbers[span] = slots[slot]
    return count, size


@compiled
def _splice(
    records: np.ndarray,
    kept: Ints,
    data: Ints,
    starts: Ints,
    ends: Ints,
    numbers: Ints,
    result: Ints,
) -> int:
    """With an empty `result`, only measures it."""
    done = size = 0
    for span in range(len(starts) + 1):
        last = span == len(starts)
        if not (last or numbers[span]):
            continue
        piece, until = records[0 if last else numbers[span]], len(data) if last else starts[span]
        if len(result):
            out = np.uint64(size)
            for at in range(np.uint64(done), np.uint64(until)):
                result[out] = data[at]
                out += np.uint64(1)
            for at in range(np.uint64(piece.new_start), np.uint64(piece.new_end)):
                result[out] = kept[at]
                out += np.uint64(1)
        size += until - done + piece.new_end - piece.new_start
        done = until if last else ends[span]
    return size
