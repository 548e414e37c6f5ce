"""A version's dictionary: the lexicons' words with all their variants, and the corpora's words."""

from collections import Counter
from collections.abc import Sequence
from contextlib import ExitStack, closing
from dataclasses import dataclass, replace
from operator import itemgetter
from pathlib import Path

from lafal.batch.corpus import Block, Form
from lafal.batch.corpus_dictionary import read_vocabulary
from lafal.batch.pronounce import pls_labels
from lafal.batch.runner import Runner, with_progress
from lafal.batch.step import ModelStep, Piece
from lafal.lexicon.writing import Rows, dictionary_writer
from lafal.limits import MAX_NBEST
from lafal.model.api import Model, pronouncer_of
from lafal.rebuild.inputs import Pinned
from lafal.text.tokens import Counts
from lafal.words.answers import Request

FILE_NAMES = {
    "wikipron": "dictionary.tsv",
    "kaldi": "lexicon.txt",
    "kaldi-prob": "lexiconp.txt",
    "mfa": "mfa.dict",
    "cmudict": "cmudict.dict",
    "pls": "dictionary.pls",
    "jsonl": "dictionary.jsonl",
    "parquet": "dictionary.parquet",
}

_BLOCK_WORDS = 50_000


def counted_words(model: Model, corpora: Sequence[Pinned], runner: Runner) -> Counter[str]:
    """The dictionary's words, each with how often the corpora use it."""
    lexicon = pronouncer_of(model).lexicon.columns
    spellings = (written or key for key, written in zip(lexicon.key, lexicon.word, strict=True))
    words = Counter(dict.fromkeys(spellings, 0))
    for corpus in corpora:
        form = Form(corpus.given.column, corpus.given.encoding)
        words.update(read_vocabulary(runner, model, corpus.paths, form)[0])
    return words


def write_dictionaries(
    folder: Path, formats: Sequence[str], model: Model, words: Counter[str], runner: Runner
) -> None:
    """Each word is pronounced once, whatever the number of formats."""
    step = _Entries(model, Request(details=True))
    ordered = sorted(words)
    blocks = (ordered[at : at + _BLOCK_WORDS] for at in range(0, len(ordered), _BLOCK_WORDS))
    with ExitStack() as stack:
        writers = {}
        for format in formats:
            stream = stack.enter_context((folder / FILE_NAMES[format]).open("xb"))
            writer = dictionary_writer(format, stream, pls=pls_labels(model))
            writers[format] = stack.enter_context(writer)
        pieces = stack.enter_context(closing(runner.pieces(step, blocks)))
        for rows, _ in with_progress(pieces, step.unit):
            counted = rows._replace(count=[words[word] for word in rows.word])
            for format, dictionary in writers.items():
                dictionary.write(rows if format == "wikipron" else counted)


@dataclass(frozen=True)
class _Entries(ModelStep):
    """Every variant of a known word, but only the engine's best guess at another."""

    def __call__(self, block: Block) -> Piece:
        known: list[str] = []
        unknown: list[str] = []
        for word in block:
            (known if self.pronouncer.knows(word) else unknown).append(word)
        rows = [*self._rows(known, MAX_NBEST), *self._rows(unknown, 1)]
        rows.sort(key=itemgetter(0))
        return Piece(Rows(*zip(*rows, strict=True)), Counts(lines=len(block)))

    def _rows(self, words: list[str], nbest: int) -> list[tuple[object, ...]]:
        answers = self.pronouncer.answer(words, replace(self.request, nbest=nbest))
        position, phones, source, flag, probability, syllables = answers
        headwords = [words[at] for at in position]
        return list(zip(headwords, phones, probability, syllables, source, flag, strict=True))
