"""A recurrent network's numbers, and their table."""

from typing import NamedTuple, Self

import numpy as np
import pyarrow as pa

from lafal.arrays import Floats

_STORED = "<f2"


class Weights(NamedTuple):
    """An encoder reads the word's letters both ways. Each of two decoders then goes through the
    word, seeing the encoder's states and the class that the letter before took.

    A first axis of `side` is 0 for left to right, and 1 for right to left. `gate` runs over the
    four gates of every LSTM unit, in PyTorch's order: input, forget, cell, output.
    """

    letters: Floats  # [input, letter width]
    encoder_input: Floats  # [side, letter width, gate]
    encoder_recurrent: Floats  # [side, unit, gate]
    encoder_bias: Floats  # [side, gate]
    classes: Floats  # [class, class width]
    decoder_input: Floats  # [side, both sides' units + class width, gate]
    decoder_recurrent: Floats  # [side, unit, gate]
    decoder_bias: Floats  # [side, gate]
    output: Floats  # [side, class, unit]

    @classmethod
    def of_table(cls, table: pa.Table) -> Self:
        return cls(
            **{
                row["array"]: np.frombuffer(row["values"], _STORED)
                .reshape(row["shape"])
                .astype(np.float32)
                for row in table.to_pylist()
            }
        )

    def table(self) -> pa.Table:
        """One row an array, in half precision."""
        return pa.table(
            {
                "array": self._fields,
                "shape": [array.shape for array in self],
                "values": [array.astype(_STORED).tobytes() for array in self],
            }
        )
