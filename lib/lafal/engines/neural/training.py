"""Plans the recurrent networks, and has them trained side by side."""

import logging
from concurrent.futures import CancelledError, ThreadPoolExecutor, wait
from dataclasses import dataclass
from functools import partial
from importlib.util import find_spec
from threading import Event
from typing import TYPE_CHECKING

import numpy as np

from lafal.cores import usable_cores
from lafal.engines.common.interface import Mapper, check_number
from lafal.engines.ensemble.settings import EnsembleSettings
from lafal.engines.neural.lessons import Lesson, Plan
from lafal.engines.neural.weights import Weights
from lafal.errors import LafalError
from lafal.progress import progress

if TYPE_CHECKING:
    from tqdm import tqdm

# A plan for each of some numbers of words; between them it changes with the logarithm.
_PLANS = {
    800: Plan(units=64, epochs=30, dropout=0.35, decay=0.3, words_a_step=32),
    8_000: Plan(units=96, epochs=14, dropout=0.25, decay=0.1, words_a_step=32),
    30_000: Plan(units=128, epochs=22, dropout=0.2, decay=0.1, words_a_step=128),
    100_000: Plan(units=160, epochs=20, dropout=0.2, decay=0.05, words_a_step=128),
}
_UNIT_STEP = 16  # the compiled passes and PyTorch's both run best on whole vectors


@dataclass(frozen=True)
class NeuralSettings(EnsembleSettings):
    """The ensemble's settings, and those of the recurrent networks. Zero lets the size of the
    lexicon decide."""

    networks: int = 2
    units: int = 0
    passes: int = 0

    def __post_init__(self) -> None:
        super().__post_init__()
        check_number("networks", self.networks, 1, 64, whole=True)
        check_number("units", self.units, 0, 1024, whole=True)
        check_number("passes", self.passes, 0, 1000, whole=True)
        if self.units % _UNIT_STEP:
            raise LafalError(f"units must be a multiple of {_UNIT_STEP}, not {self.units}")

    def plan(self, words: int) -> Plan:
        units, epochs, dropout, decay, words_a_step = (
            float(np.interp(np.log(words), np.log(list(_PLANS)), values))
            for values in zip(*_PLANS.values(), strict=True)
        )
        units = _UNIT_STEP * round(units / _UNIT_STEP)
        passes = self.passes or round(epochs)
        return Plan(self.units or units, passes, dropout, decay, round(words_a_step))


def require_framework() -> None:
    if find_spec("torch") is None:
        raise LafalError(
            "training the neural engine needs PyTorch, also on any Spark executors; install "
            'lafal[neural], in a checkout with: pip install ".[neural]"'
        )


def train_networks(lesson: Lesson, settings: NeuralSettings, mapper: Mapper) -> list[Weights]:
    """The weights do not depend on where the networks train."""
    plan = settings.plan(len(lesson.offsets) - 1)
    seeds = [[settings.seed, number] for number in range(settings.networks)]
    if mapper is map:
        return _on_local_cores(lesson, plan, seeds)
    logging.getLogger(__name__).info("training %d recurrent network(s) on executors", len(seeds))
    return list(mapper(partial(_on_executor, lesson, plan), seeds))


def _on_executor(lesson: Lesson, plan: Plan, seed: list[int]) -> Weights:
    require_framework()
    from lafal.engines.neural.fitting import fit, one_thread_each

    with one_thread_each():
        return fit(lesson, plan, seed, lambda _: None)


def _on_local_cores(lesson: Lesson, plan: Plan, seeds: list[list[int]]) -> list[Weights]:
    """In threads, since PyTorch lets go of the interpreter while it works."""
    from lafal.engines.neural.fitting import fit, one_thread_each

    done, abandoned = [0.0] * len(seeds), Event()

    def note(network: int, share: float) -> None:
        if abandoned.is_set():
            raise CancelledError
        done[network] = share

    bar: tqdm[None] = progress(None, "recurrent networks", "passes", plan.epochs * len(seeds))
    with one_thread_each(), ThreadPoolExecutor(usable_cores()) as threads, bar:
        try:
            fits = [
                threads.submit(fit, lesson, plan, seed, partial(note, network))
                for network, seed in enumerate(seeds)
            ]
            running = True
            while running:
                running = bool(wait(fits, timeout=0.5).not_done)
                bar.update(int(plan.epochs * sum(done)) - bar.n)
        finally:
            abandoned.set()  # or Ctrl-C would wait for the training to end
        return [finished.result() for finished in fits]
