"""The recurrent network in PyTorch, which only training needs. `Weights` describes it."""

from collections.abc import Iterable

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional

from lafal.arrays import Floats, Ints
from lafal.engines.neural.lessons import INPUTS_A_LETTER, Lesson, Parts
from lafal.engines.neural.weights import Weights

_LETTER_WIDTH, _CLASS_WIDTH = 64, 32
_SPREAD, _OUTPUT_SPREAD = 0.4, 0.03  # of the embeddings' first weights
_FORBIDDEN = -1e4


class _Embedding(nn.Module):  # type: ignore[misc]
    """Gives a row for every symbol: the sum of its parts' rows."""

    def __init__(self, parts: Parts, width: int, spread: float, random: torch.Generator) -> None:
        super().__init__()
        self.numbers, self.starts = torch.tensor(parts.numbers), torch.tensor(parts.offsets[:-1])
        rows = torch.randn(parts.numbers.max() + 1, width, generator=random)
        self.rows = nn.Parameter(spread * rows)

    def forward(self) -> Tensor:
        return functional.embedding_bag(self.numbers, self.rows, self.starts, mode="sum")


class Network(nn.Module):  # type: ignore[misc]
    """It draws on a generator of its own, so that several can train in one process."""

    def __init__(self, lesson: Lesson, units: int, dropout: float, seed: int) -> None:
        super().__init__()
        self.dropout = dropout
        self.random = random = torch.Generator().manual_seed(seed)
        self.letters = _Embedding(lesson.input_parts, _LETTER_WIDTH, _SPREAD, random)
        self.classes = _Embedding(lesson.class_parts, _CLASS_WIDTH, _SPREAD, random)
        self.output = _Embedding(lesson.class_parts, 2 * units, _OUTPUT_SPREAD, random)
        self.encoders = nn.ModuleList(nn.LSTM(_LETTER_WIDTH, units) for _ in range(2))
        self.decoders = nn.ModuleList(nn.LSTM(2 * units + _CLASS_WIDTH, units) for _ in range(2))
        for array in (*self.encoders.parameters(), *self.decoders.parameters()):
            nn.init.uniform_(array, -(units**-0.5), units**-0.5, generator=random)
        letters = len(self.letters.starts) // INPUTS_A_LETTER
        self.barred = torch.full((letters, len(self.classes.starts)), _FORBIDDEN)
        self.barred[lesson.shard_letters, lesson.shard_labels] = 0

    def forward(self, inputs: Ints, labels: Ints) -> Tensor:
        """The log probability of each class, by [side, place, word, class], for words of one
        length that are given as [place, word]."""
        numbers = torch.from_numpy(inputs)
        letters = functional.embedding(numbers, self.letters())
        classes = functional.embedding(torch.from_numpy(labels), self.classes())
        letters, classes = (self._thinned(rows, 0.7 * self.dropout) for rows in (letters, classes))
        read = [
            _turned(encoder(_turned(letters, side))[0], side)
            for side, encoder in enumerate(self.encoders)
        ]
        encoded = self._thinned(torch.cat(read, 2), self.dropout)
        barred, scores = self.barred[numbers // INPUTS_A_LETTER], []
        for side, output in enumerate(self.output().chunk(2, 1)):
            before = functional.pad(_turned(classes, side)[:-1], (0, 0, 0, 0, 1, 0))
            states, _ = self.decoders[side](torch.cat([_turned(encoded, side), before], 2))
            scores.append(self._thinned(_turned(states, side), self.dropout) @ output.T + barred)
        return torch.stack(scores).log_softmax(3)

    def costs(self, inputs: Ints, labels: Ints) -> Tensor:
        """The negative log probability of each label, by [side, place, word]."""
        wanted = torch.from_numpy(labels).expand(2, -1, -1).unsqueeze(3)
        return -self(inputs, labels).gather(3, wanted).squeeze(3)

    def weights(self) -> Weights:
        """A copy, which further training leaves as it is."""
        return Weights(
            _stacked([self.letters()])[0],
            *_lstm_arrays(self.encoders),
            _stacked([self.classes()])[0],
            *_lstm_arrays(self.decoders),
            _stacked(self.output().chunk(2, 1)),
        )

    def _thinned(self, values: Tensor, share: float) -> Tensor:
        if not self.training:
            return values
        return values * ((torch.rand(values.shape, generator=self.random) >= share) / (1 - share))


def _turned(places: Tensor, side: int) -> Tensor:
    return places.flip(0) if side else places


def _lstm_arrays(sides: nn.ModuleList) -> tuple[Floats, Floats, Floats]:
    return (
        _stacked(lstm.weight_ih_l0.T for lstm in sides),
        _stacked(lstm.weight_hh_l0.T for lstm in sides),
        _stacked(lstm.bias_ih_l0 + lstm.bias_hh_l0 for lstm in sides),
    )


def _stacked(tensors: Iterable[Tensor]) -> Floats:
    return np.array([tensor.detach().numpy() for tensor in tensors], order="C")
