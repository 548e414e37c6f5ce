"""Trains on a language's training set and scores on its development set, look-up off."""

from pathlib import Path
from typing import Any

from peers import Phonetisaurus

import lafal
from lafal.evaluation.metrics import Scores, compare, score
from lafal.evaluation.scoring import evaluate
from lafal.lexicon.entry import Entry
from lafal.lexicon.reading import read_lexicon

# Phonetisaurus reads its input letter by letter, so each phone stands in as one.
_STAND_INS = range(0x4E00, 0xA000)


def lexicon(data: Path, name: str, part: str) -> list[Entry]:
    return read_lexicon([data / "languages" / f"{name}_{part}.tsv"])


def references_in(entries: list[Entry]) -> dict[str, list[tuple[str, ...]]]:
    references: dict[str, list[tuple[str, ...]]] = {}
    for entry in entries:
        references.setdefault(entry.word, []).append(entry.phones)
    return references


def lafal_scores(data: Path, name: str, **options: Any) -> Scores:
    model = lafal.train(lexicon(data, name, "train"), **options)
    return evaluate(model, lexicon(data, name, "dev"))


def phonetisaurus_scores(data: Path, name: str, reverse: bool = False) -> Scores:
    training, test = lexicon(data, name, "train"), lexicon(data, name, "dev")
    if reverse:
        stand_ins: dict[str, str] = {}
        training, test = ([_reversed(e, stand_ins) for e in part] for part in (training, test))
    references = references_in(test)
    predicted = Phonetisaurus.train(training).predict(list(references))
    return score(map(compare, references.values(), predicted))


def _reversed(entry: Entry, stand_ins: dict[str, str]) -> Entry:
    letters = [stand_ins.setdefault(p, chr(_STAND_INS[len(stand_ins)])) for p in entry.phones]
    return Entry("".join(letters), tuple(entry.word.lower().replace(" ", "␣")))
