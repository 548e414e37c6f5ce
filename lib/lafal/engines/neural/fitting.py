"""Trains one recurrent network, with PyTorch."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

import numpy as np
import torch

from lafal.arrays import Floats, Ints
from lafal.engines.neural.lessons import Lesson, Plan
from lafal.engines.neural.network import Network
from lafal.engines.neural.weights import Weights

_RATE, _WARM_UP, _LONGEST_GRADIENT = 0.01, 0.05, 5.0
_ONE_HELD_OUT_IN, _MOST_HELD_OUT = 25, 1000
_PATIENCE = 4
# A word that costs less than this is visited more seldom, and counts for more when it is.
_LEARNED_COST, _LEAST_CHANCE = 0.3, 0.15


def fit(lesson: Lesson, plan: Plan, seed: list[int], on_step: Callable[[float], None]) -> Weights:
    """`on_step` is told what share of the work is done, and may stop it by raising."""
    random = np.random.default_rng(seed)
    words = random.permutation(len(lesson.offsets) - 1)
    held_out, taught = np.split(words, [min(len(words) // _ONE_HELD_OUT_IN, _MOST_HELD_OUT)])
    learner, stopper = _Learner(lesson, plan, random), Stopper()
    for epoch in range(plan.epochs):
        for done in learner.epoch(taught, epoch):
            on_step(done)
        if stopper.accepts(learner.errors(held_out)):  # as it does the first
            kept = learner.network.weights()
        elif stopper.has_waited_enough():
            break
    on_step(1)
    return kept


class Stopper:
    """Follows the errors on held-out words. These are few, so an epoch counts as worse only if it
    lies above the best by more than chance would put it."""

    def __init__(self) -> None:
        self._fewest, self._worse_epochs = np.inf, 0

    def accepts(self, errors: float) -> bool:
        self._fewest = min(self._fewest, errors)
        is_worse = errors > self._fewest + 2 * (self._fewest + 1) ** 0.5
        self._worse_epochs = self._worse_epochs + 1 if is_worse else 0
        return not is_worse

    def has_waited_enough(self) -> bool:
        return self._worse_epochs >= _PATIENCE


class _Learner:
    """A network with its optimizer, and how much each word cost when last seen."""

    def __init__(self, lesson: Lesson, plan: Plan, random: np.random.Generator) -> None:
        self._lesson, self._plan, self._random = lesson, plan, random
        self.network = Network(lesson, plan.units, plan.dropout, int(random.integers(2**63)))
        self._parameters = list(self.network.parameters())
        self._optimizer = torch.optim.AdamW(
            self._parameters, betas=(0.9, 0.98), weight_decay=plan.decay, fused=True
        )
        self._costs: Floats = np.full(len(lesson.offsets) - 1, np.inf)

    def epoch(self, words: Ints, number: int) -> Iterator[float]:
        """Yields, after each step, the share of all epochs that is done."""
        self.network.train()
        chance = np.clip(self._costs / _LEARNED_COST, _LEAST_CHANCE, 1)
        batches = self._batches(words[self._random.random(len(words)) < chance[words]])
        for step, batch in enumerate(self._random.permutation(len(batches))):
            own, at = batches[batch]
            done = (number + (step + 0.5) / len(batches)) / self._plan.epochs
            rate = _RATE * min(done / _WARM_UP, (1 - done) / (1 - _WARM_UP))
            self._optimizer.param_groups[0]["lr"] = rate
            self._optimizer.zero_grad()
            costs = self.network.costs(self._lesson.inputs[at], self._lesson.labels[at]).sum((0, 1))
            (costs / torch.from_numpy(chance[own] * self._plan.words_a_step)).sum().backward()
            torch.nn.utils.clip_grad_norm_(self._parameters, _LONGEST_GRADIENT, foreach=True)
            self._optimizer.step()
            self._costs[own] = costs.detach().numpy()
            yield done

    def errors(self, words: Ints) -> float:
        """How many of the words a decoder gets wrong, as the mean of the two."""
        self.network.eval()
        wrong = 0
        with torch.no_grad():
            for _, at in self._batches(words):
                labels = self._lesson.labels[at]
                chosen = self.network(self._lesson.inputs[at], labels).argmax(3).numpy()
                wrong += (chosen != labels).any(1).sum()
        return wrong / 2

    def _batches(self, words: Ints) -> list[tuple[Ints, Ints]]:
        """Words of one length, which need no padding, with their letters by [place, word]."""
        offsets, batches = self._lesson.offsets, []
        lengths = np.diff(offsets)[words]
        for length in np.unique(lengths):
            alike = self._random.permutation(words[lengths == length])
            for own in np.array_split(alike, -(-len(alike) // self._plan.words_a_step)):
                batches.append((own, offsets[own] + np.arange(length)[:, None]))
        return batches


@contextmanager
def one_thread_each() -> Iterator[None]:
    """Sums split among threads round differently, so weights would depend on the core count."""
    before = torch.get_num_threads()
    torch.set_num_threads(1)
    try:
        yield
    finally:
        torch.set_num_threads(before)
