"""What whole pronunciations cost by the recurrent networks, without the framework."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from lafal.arrays import Floats, Ints, offsets_of, spans
from lafal.engines.common.shards import Shards
from lafal.engines.neural import passes
from lafal.engines.neural.lessons import inputs_of, shard_labels
from lafal.engines.neural.weights import Weights
from lafal.lexicon.spellings import Spellings

_STEPS_AT_ONCE = 4_000  # so that their states stay in the cache


class Scorer:
    """Gives the mean cost over some networks."""

    def __init__(self, networks: Sequence[Weights], shards: Shards) -> None:
        self._shards = shards
        self._networks = [_Readied(weights, shard_labels(shards)) for weights in networks]

    def costs(self, words: Spellings, word: Ints, choices: Ints) -> Floats:
        """Negative log probabilities, by [side, path]. Path `i` is of `word[i]`, in ascending
        order, and takes the next of the `choices` for each letter: a shard."""
        inputs, lengths = inputs_of(words, self._shards), np.diff(words.offsets)
        offsets = offsets_of(lengths[word])
        cuts = np.searchsorted(offsets, np.arange(0, len(choices), _STEPS_AT_ONCE))
        costs = np.zeros((2, len(word)))
        for first, end in pairwise(sorted({*cuts.tolist(), len(word)})):
            asked, own = np.unique(word[first:end], return_inverse=True)
            costs[:, first:end] = self._costs(
                inputs[spans(words.offsets[asked], lengths[asked])],
                offsets_of(lengths[asked]),
                own,
                choices[offsets[first] : offsets[end]].astype(np.int64),
            )
        return costs

    def _costs(self, inputs: Ints, offsets: Ints, word: Ints, choices: Ints) -> Floats:
        sizes = np.diff(offsets)[word]
        steps, letters = offsets_of(sizes), spans(offsets[word], sizes)
        encoded = [network.encoded(inputs, offsets) for network in self._networks]
        costs = np.zeros((2, len(word)))
        for side, order in enumerate((np.arange(len(choices)), _mirrored(steps))):
            own = choices[order]
            tree = passes.tree_of(word, steps, own)
            before = np.where(tree.parent < 0, -1, own[tree.step - 1])
            letter = self._shards.letter_numbers[own[tree.step]]
            first, end = self._shards.first_shard[letter], self._shards.first_shard[letter + 1]
            for network, states in zip(self._networks, encoded, strict=True):
                decoded = network.decoded(side, states, letters[order][tree.step], before, tree)
                paid = passes.choice_costs(
                    decoded, network.output[side], first, end, tree.node, own
                )
                costs[side] += np.add.reduceat(paid, steps[:-1])
        return costs / len(self._networks)


class _Readied:
    """One network, with what each letter and each shard adds to the gates worked out ahead."""

    def __init__(self, weights: Weights, labels: Ints) -> None:
        self._weights = Weights(*(passes.aligned_zeros(own.shape) for own in weights))
        for aligned, own in zip(self._weights, weights, strict=True):
            aligned[:] = own
        self._width = width = 2 * weights.encoder_recurrent.shape[1]
        # The last row is for a word's edge, where no class comes before.
        classes = np.pad(weights.classes[labels], ((0, 1), (0, 0)))
        self._letter_gates = [
            passes.product(weights.letters, matrix) + bias
            for matrix, bias in zip(weights.encoder_input, weights.encoder_bias, strict=True)
        ]
        self._shard_gates = [
            passes.product(classes, matrix[width:]) + bias
            for matrix, bias in zip(weights.decoder_input, weights.decoder_bias, strict=True)
        ]
        self.output = weights.output.take(labels, axis=1)

    def encoded(self, inputs: Ints, offsets: Ints) -> Floats:
        """Both encoders' states at each letter."""
        parent = np.arange(len(inputs)) - 1
        parent[offsets[:-1]] = -1
        states = [
            passes.lstm((passes.Gates(gates, inputs[order]),), recurrent, parent)[order]
            for gates, recurrent, order in zip(
                self._letter_gates,
                self._weights.encoder_recurrent,
                (np.arange(len(inputs)), _mirrored(offsets)),
                strict=True,
            )
        ]
        return np.hstack(states)

    def decoded(
        self, side: int, encoded: Floats, letter: Ints, before: Ints, tree: passes.Tree
    ) -> Floats:
        """A decoder's state at each node, which is at a `letter` and follows the shard `before`."""
        read = passes.product(encoded, self._weights.decoder_input[side, : self._width])
        inputs = passes.Gates(read, letter), passes.Gates(self._shard_gates[side], before)
        return passes.lstm(inputs, self._weights.decoder_recurrent[side], tree.parent)


def _mirrored(offsets: Ints) -> Ints:
    """The order that reverses each run in its place."""
    return np.repeat(offsets[:-1] + offsets[1:] - 1, np.diff(offsets)) - np.arange(offsets[-1])
