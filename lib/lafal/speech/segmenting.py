"""From samples to syllables, labelled if the words are known."""

from collections.abc import Iterable, Sequence
from functools import partial
from typing import NamedTuple, Protocol

import numpy as np

from lafal.arrays import Floats
from lafal.errors import LafalError
from lafal.speech.audio import RATE
from lafal.speech.counting import cut_into
from lafal.speech.cuts import Cuts, Syllable
from lafal.speech.methods import method_named
from lafal.speech.parameters import Parameters

_SHORTEST_RECORDING = 0.04

# A syllable's spelling and phones.
Label = tuple[str, tuple[str, ...]]


class Word(Protocol):
    """A pronunciation whose phones have a "." between syllables."""

    @property
    def word(self) -> str: ...
    @property
    def phones(self) -> Sequence[str]: ...
    @property
    def syllables(self) -> Sequence[str] | None: ...


class Segmented(NamedTuple):
    """A recording and what was found in it."""

    samples: Floats
    cuts: Cuts
    syllables: list[Syllable]

    @property
    def seconds(self) -> float:
        return len(self.samples) / RATE


def segmented(
    samples: Floats, parameters: Parameters, labels: Sequence[Label] | None = None
) -> Segmented:
    if too_short(samples):
        return Segmented(samples, Cuts(np.zeros(0), np.zeros(0), {}, 1), [])
    method = method_named(parameters.method)
    cut = partial(method.cut, method.measure(samples), parameters.values)
    cuts = cut(1.0) if labels is None else cut_into([len(phones) for _, phones in labels], cut)
    # Whole tenths of a millisecond, which every output format holds exactly.
    last = len(samples) * 10_000 // RATE / 10_000
    times = np.stack([cuts.starts, cuts.ends], axis=1).round(4).clip(max=last).tolist()
    if labels is None or not times:
        return Segmented(samples, cuts, [Syllable(*span) for span in times if span[0] < span[1]])
    labelled = zip(times, labels, strict=True)
    syllables = [Syllable(start, end, *label) for (start, end), label in labelled]
    return Segmented(samples, cuts, syllables)


def too_short(samples: Floats) -> bool:
    return len(samples) < _SHORTEST_RECORDING * RATE


def labels_of(words: Iterable[Word]) -> list[Label]:
    labels: list[Label] = []
    for word in words:
        sounds = [tuple(part.split()) for part in " ".join(word.phones).split(".")]
        if not word.phones or not word.syllables:
            raise LafalError(
                f"the model cannot split {word.word!r} into syllables; "
                "write it as it is said, and use an Indonesian model"
            )
        if len(sounds) != len(word.syllables):
            raise LafalError(
                f"the phones of {word.word!r} do not mark its {len(word.syllables)} syllables; "
                "pronounce it with syllable breaks"
            )
        labels += zip(word.syllables, sounds, strict=True)
    if not labels:
        raise LafalError("the transcript has no words; write what is said")
    return labels
