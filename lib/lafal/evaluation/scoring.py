"""Scores a model against a reference lexicon, with look-up off."""

import logging
from collections.abc import Callable, Sequence
from typing import NamedTuple

from lafal.errors import LafalError
from lafal.evaluation.metrics import Comparison, Scores, Symbols, compare, score
from lafal.lexicon.arguments import read_sources
from lafal.lexicon.entry import Entry, Lexicon
from lafal.model.api import Model, pronouncer_of
from lafal.words.answers import Answers, Request
from lafal.words.lookup import Lookup
from lafal.words.notation import STRESS, Notation
from lafal.words.pronouncer import Pronouncer

Answerer = Callable[[Pronouncer, Sequence[str], Request], Answers]


class ReferenceWord(NamedTuple):
    """A word, and each pronunciation that counts as right."""

    word: str
    syllables: str | None
    references: list[Symbols]


def evaluate(model: Model, reference: Lexicon) -> Scores:
    """PER, WER and more for the model's engine alone, against each word's closest reference."""
    return score_entries(pronouncer_of(model), read_sources(reference).entries)


def score_entries(
    pronouncer: Pronouncer, entries: Sequence[Entry], answer: Answerer = Pronouncer.answer
) -> Scores:
    pronouncer = pronouncer.without_user_lexicon()
    words = reference_words(pronouncer, entries)
    if not words:
        raise LafalError("the reference has no entries")
    comparisons = compare_words(pronouncer, words, answer)
    if not any(comparison.predicted for comparison in comparisons):
        raise LafalError("the model knows none of the reference's letters; choose another with -m")
    log = logging.getLogger(__name__)
    if silent := sum(not comparison.predicted for comparison in comparisons):
        log.warning("%d words could not be pronounced, and count as wrong", silent)
    if seen := sum(pronouncer.knows(word.word) for word in words):
        log.warning("the model was trained on %d of these %d words", seen, len(words))
    return score(comparisons)


def reference_words(pronouncer: Pronouncer, entries: Sequence[Entry]) -> list[ReferenceWord]:
    """Each distinct word once, in the lexicon's order, with all its variants."""
    alphabet = pronouncer.alphabet
    oriented = list(map(alphabet.oriented, entries))
    columns = Lookup.of_entries(oriented, alphabet, pronouncer.language).columns
    words: dict[str, ReferenceWord] = {}
    for key, written, phones, syllables, _ in zip(*columns, strict=True):
        word = written or alphabet.shown(key)
        name = word if pronouncer.manifest.reverse else key  # Unknown phones all share one key.
        words.setdefault(name, ReferenceWord(word, syllables, [])).references.append(phones.split())
    return list(words.values())


def compare_words(
    pronouncer: Pronouncer, words: Sequence[ReferenceWord], answer: Answerer = Pronouncer.answer
) -> list[Comparison]:
    """A reference's syllable points are used as given, unless the model was trained on others."""
    as_given = pronouncer.manifest.points == "given"
    asked = [word.syllables or word.word if as_given else word.word for word in words]
    pointed = as_given and all(word.syllables for word in words)
    # Stress counts where both the model and the reference have it.
    stress = pronouncer.manifest.stress and any(STRESS in "".join(w.references[0]) for w in words)
    request = Request(lookup=False, pointed=pointed, notation=Notation(stress=stress))
    answers = answer(pronouncer, asked, request)
    predicted = map(pronouncer.alphabet.symbols, answers.phones)
    return [compare(word.references, own) for word, own in zip(words, predicted, strict=True)]
