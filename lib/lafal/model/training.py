"""From lexicon entries to a stored model."""

import logging
from collections.abc import Collection, Mapping, Sequence
from dataclasses import asdict
from itertools import chain
from typing import Any

import pyarrow as pa

from lafal.engines import engine_named
from lafal.engines.common.interface import Mapper, PatternMaker, TrainingSet
from lafal.engines.common.patterns import distinct_patterns
from lafal.errors import LafalError
from lafal.languages import language_named
from lafal.lexicon.aligned import AlignedWords
from lafal.lexicon.alignment import learn_alignment
from lafal.lexicon.entry import Entry
from lafal.lexicon.lattice import can_align
from lafal.lexicon.plausibility import check_phones
from lafal.model.marked_sentences import MarkedSentence, homograph_tables, with_shares
from lafal.model.point_plan import plan_points
from lafal.storage.folder import (
    CERTAINTY_TABLE,
    CLASSES_TABLE,
    ENGINE_PREFIX,
    HOMOGRAPHS_PREFIX,
    LEXICON_TABLE,
    StoredModel,
)
from lafal.storage.manifest import Manifest
from lafal.words.alphabet import Alphabet, ReversedAlphabet, alphabet_for
from lafal.words.lookup import Columns, Lookup
from lafal.words.notation import STRESS
from lafal.words.pronouncer import Pronouncer

_LEXICON_SCHEMA = pa.schema(
    [
        ("key", pa.string()),
        ("word", pa.string()),
        ("phones", pa.string()),
        ("syllables", pa.string()),
        ("weight", pa.float64()),
        ("aligned", pa.list_(pa.string())),
    ]
)


def train_model(
    entries: Sequence[Entry],
    *,
    language: str,
    engine: str,
    settings: Mapping[str, Any],
    points: str | None = None,
    reverse: bool = False,
    sources: Sequence[dict[str, str]] = (),
    keep_stress: bool = False,
    homographs: Sequence[MarkedSentence] = (),
    certainty: Mapping[str, float] | None = None,
    lookup_only: Collection[str] = (),
    make_patterns: PatternMaker = distinct_patterns,
    mapper: Mapper = map,
) -> StoredModel:
    """`certainty` gives, for disputed words, the probability that the lexicon has them right.
    The engine does not learn from the keys in `lookup_only`, such as abbreviations."""
    engine_class = engine_named(engine)
    chosen = engine_class.settings_class.of(settings)
    description = language_named(language)
    check_phones(entries)
    alphabet = alphabet_for([entry.word for entry in entries])
    if homographs and reverse:
        raise LafalError("a reversed model reads no sentences; drop --homographs or --reverse")
    if homographs:
        entries = with_shares(entries, homographs)
    if reverse:  # What a language knows of its letters does not hold for its phones.
        description = language_named("generic")
        entries = list(map(ReversedAlphabet().oriented, entries))
        inputs = sorted({phone for entry in entries for phone in entry.word.split()})
        alphabet = ReversedAlphabet(inputs)

    lexicon = Lookup.of_entries(entries, alphabet, description).columns
    phones = [run.split() for run in lexicon.phones]
    rows = _rows_that_align(lexicon, phones, alphabet)
    rows = [row for row in rows if lexicon.key[row] not in lookup_only]
    words, given = [lexicon.key[row] for row in rows], [lexicon.syllables[row] for row in rows]
    plan = plan_points(words, given, description, points, chosen.wants_points)
    aligned = learn_alignment(
        plan.words, [phones[row] for row in rows], description.trailing_phones
    )
    learned = engine_class.train(TrainingSet(aligned, make_patterns, mapper), description, chosen)

    class_counts = aligned.class_counts()
    letters = engine_class.fixed_letters(description) or sorted({row[0] for row in class_counts})
    manifest = Manifest(
        engine=engine,
        language=description.name,
        settings=asdict(chosen),
        letters=inputs if reverse else letters,
        phones=sorted(set(chain.from_iterable(phones))),
        entries=len(phones),
        unaligned=len(phones) - len(rows),
        reverse=reverse,
        points=plan.points,
        syllabifier=plan.syllabifier,
        sources=list(sources),
        stress=keep_stress and not reverse and any(STRESS in run for run in lexicon.phones),
    )
    tables = {
        LEXICON_TABLE: _lexicon_table(lexicon, rows, aligned),
        CLASSES_TABLE: pa.table(
            list(zip(*class_counts, strict=True)), ["letter", "phones", "count"]
        ),
        **plan.tables,
        **{ENGINE_PREFIX + name: table for name, table in learned.items()},
    }
    if certainty:
        keys = sorted(certainty)
        tables[CERTAINTY_TABLE] = pa.table({"key": keys, "certainty": [certainty[k] for k in keys]})
    model = StoredModel.of(manifest, tables)
    if not homographs:
        return model
    learned = homograph_tables(Pronouncer(model), homographs)
    return model.with_tables({HOMOGRAPHS_PREFIX + name: own for name, own in learned.items()})


def _rows_that_align(lexicon: Columns, phones: list[list[str]], alphabet: Alphabet) -> list[int]:
    fits = list(map(can_align, lexicon.key, phones))
    if not any(fits):
        raise LafalError("the lexicon has no entry whose letters can be aligned with its phones")
    if left_out := [key for key, fit in zip(lexicon.key, fits, strict=True) if not fit]:
        logging.getLogger(__name__).warning(
            "%d entries cannot be aligned, and only answer look-ups: %s%s",
            len(left_out),
            ", ".join(alphabet.shown(key[:40]) for key in left_out[:10]),
            ", ..." * (len(left_out) > 10),
        )
    return [row for row, fit in enumerate(fits) if fit]


def _lexicon_table(lexicon: Columns, rows: list[int], aligned: AlignedWords) -> pa.Table:
    classes = pa.array(aligned.classes, pa.string()).take(aligned.labels)
    by_word = pa.ListArray.from_arrays(aligned.spellings.offsets.astype("int32"), classes)
    place = dict(zip(rows, range(len(rows)), strict=True))
    column = by_word.take(pa.array(map(place.get, range(len(lexicon.key))), pa.int64()))
    return pa.table([*lexicon, column], schema=_LEXICON_SCHEMA)
