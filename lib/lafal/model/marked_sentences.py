"""Learning homographs from sentences that are marked as `[word](/p h o n e s/)`."""

import logging
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from os import PathLike
from pathlib import Path
from typing import NamedTuple

from lafal.engines.common.interface import Tables
from lafal.errors import LafalError
from lafal.files.lines import line_blocks, opened
from lafal.files.paths import expand, name_of
from lafal.lexicon.entry import Entry
from lafal.model.homograph_fitting import Example, fitted_tables
from lafal.text.markup import MARKUP
from lafal.text.reader import Reader
from lafal.words.alphabet import folded
from lafal.words.answers import Request
from lafal.words.notation import without_stress
from lafal.words.pronouncer import Pronouncer

logger = logging.getLogger(__name__)


class Mark(NamedTuple):
    """A marked word, and where it starts in its sentence's text."""

    key: str
    phones: str
    start: int


class MarkedSentence(NamedTuple):
    """A sentence as it would be met in a corpus, and the marks that were taken out of it."""

    text: str
    marks: list[Mark]
    place: str  # its file and line


def read_marked(
    given: str | Path | Iterable[str], encoding: str | None = None
) -> list[MarkedSentence]:
    """From a file, folder or glob, or from the sentences themselves."""
    if isinstance(given, str | PathLike):
        lines = list(_numbered_lines(given, encoding))
    else:
        lines = [(f"sentence {number}", line) for number, line in enumerate(given, 1)]
    sentences = [_unmarked(line, place) for place, line in lines if line.strip()]
    if not sentences:
        raise LafalError("there are no sentences to learn homographs from; mark some, one a line")
    return sentences


def with_shares(entries: Sequence[Entry], sentences: Sequence[MarkedSentence]) -> list[Entry]:
    """Where the lexicon does not say how common a homograph's variants are, the sentences do."""
    variants: dict[str, list[str]] = {}
    weighed = set()
    keys = [folded(entry.word).strip() for entry in entries]
    for key, entry in zip(keys, entries, strict=True):
        variants.setdefault(key, []).append(" ".join(entry.phones))
        if entry.probability is not None:
            weighed.add(key)
    times: Counter[tuple[str, str]] = Counter()
    for _, marks, place in sentences:
        for mark in marks:
            own = variants.get(mark.key, [])
            times[mark.key, own[_variant_of(mark, own, place)]] += 1
    totals = Counter(mark.key for sentence in sentences for mark in sentence.marks)
    return [
        entry._replace(probability=(times[key, " ".join(entry.phones)] + 1) / (totals[key] + 1))
        if key in totals and key not in weighed
        else entry
        for key, entry in zip(keys, entries, strict=True)
    ]


def homograph_tables(pronouncer: Pronouncer, sentences: Sequence[MarkedSentence]) -> Tables:
    """The sentences are read just as the model will read a corpus."""
    lexicon = pronouncer.lexicon
    keys = sorted({mark.key for sentence in sentences for mark in sentence.marks})
    variants = {key: lexicon.variants(lexicon.first_row[key], key) for key in keys}
    variants = {key: own for key, own in variants.items() if len(own) > 1}
    text = Reader(pronouncer, Request()).read([own.text for own in sentences])
    examples, unused = [], []
    for line, (_, marks, place) in enumerate(sentences):
        for mark in marks:
            words = text.words_at(line, mark.start)
            spoken = [at for at, word in words.items() if folded(word) == mark.key]
            if not (spoken and mark.key in variants):
                unused.append(f"{mark.key} ({place})")
            elif features := text.features(line, spoken[0]):
                phones = [phones for phones, _ in variants[mark.key]]
                examples.append(Example(mark.key, _variant_of(mark, phones, place), features))
    if not examples:
        raise LafalError(
            "no marked word has both several variants in the lexicon and a sentence around it; "
            "list each of a homograph's readings in the lexicon"
        )
    if unused:
        logger.warning(
            "%d marked words have one variant only, or are not read as words there, and teach "
            "nothing: %s%s",
            *(len(unused), ", ".join(unused[:3]), ", ..." * (len(unused) > 3)),
        )
    taught = {example.word for example in examples}
    return fitted_tables(examples, {key: own for key, own in variants.items() if key in taught})


def _numbered_lines(path: str | Path, encoding: str | None) -> Iterator[tuple[str, str]]:
    for file in expand([path]):
        with opened(file) as stream:
            blocks = line_blocks(stream, name_of(file), encoding)
            for number, line in enumerate((line for block in blocks for line in block), 1):
                yield f"{name_of(file)}, line {number}", line


def _unmarked(line: str, place: str) -> MarkedSentence:
    text, marks, done = "", [], 0
    for found in MARKUP.finditer(line):
        if found["word"]:
            text += line[done : found.start()]
            marks.append(Mark(folded(found["word"]).strip(), found["phones"], len(text)))
            text, done = text + found["word"], found.end()
    if not marks:
        raise LafalError(f"{place}: no word is marked; write one as [word](/p h o n e s/)")
    return MarkedSentence(text + line[done:], marks, place)


def _variant_of(mark: Mark, variants: list[str], place: str) -> int:
    """Spaces do not count, and stress only where it tells variants apart."""
    for plain in (str, without_stress):
        forms = ["".join(plain(phones).split()) for phones in (*variants, mark.phones)]
        if forms[-1] in forms[:-1]:
            return forms.index(forms[-1])
    listed = f"only {' and '.join(f'/{own}/' for own in variants)}" if variants else "no entry"
    raise LafalError(
        f"{place}: {mark.key} is marked /{mark.phones}/, but the lexicon has {listed} for it; "
        "mend the mark, or add that variant to the lexicon"
    )
