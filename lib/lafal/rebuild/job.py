"""One run: see whether anything changed, and if so learn, check and publish."""

import logging
from collections.abc import Iterable
from datetime import UTC, datetime
from pathlib import Path
from typing import NamedTuple

from lafal.batch.runner import Runner
from lafal.model.api import Model
from lafal.rebuild.changes import CHANGES, write_changes
from lafal.rebuild.config import Config
from lafal.rebuild.dictionary import FILE_NAMES, counted_words, write_dictionaries
from lafal.rebuild.inputs import Inputs
from lafal.rebuild.learning import checked_model
from lafal.rebuild.record import Record, checksums
from lafal.rebuild.store import Store
from lafal.storage.manifest import MANIFEST
from lafal.words.pronouncer import Pronouncer

logger = logging.getLogger(__name__)


class _Version(NamedTuple):
    """A published version whose files are whole."""

    folder: Path
    record: Record


def rebuild(config: Config, store: Store, runner: Runner) -> None:
    inputs = Inputs.of(config, runner)
    fingerprint = inputs.fingerprint(config)
    current = _first_whole([store.current()])
    if current and current.record.inputs == fingerprint:
        logger.info(f"nothing changed; current is still version {current.folder.name}")
        record = current.record
    elif (
        (newest := _first_whole(store.versions()))
        and current
        and newest.record.inputs == fingerprint
    ):
        logger.info(
            f"nothing changed since version {newest.folder.name}; "
            f"current stays rolled back to {current.folder.name}"
        )
        record = current.record
    else:
        logger.info(f"rebuilding: {_reason(current, fingerprint)}")
        record = _publish(config, inputs, current or newest, store, runner)
        changes = ", ".join(f"{count:,} {kind}" for kind, count in record.changes.items())
        logger.info(f"rebuilt; current is now version {store.link.resolve().name}: {changes}")
    if config.keep:
        store.prune(config.keep, record.previous)


def _publish(
    config: Config,
    inputs: Inputs,
    previous: _Version | None,
    store: Store,
    runner: Runner,
) -> Record:
    formats = config.recipe.formats
    with inputs.unchanged(runner):
        stored, scores = checked_model(inputs, config.recipe, runner)
        model = Model(Pronouncer(stored))
        words = counted_words(model, inputs.corpora, runner)
    with store.new_version() as draft:
        stored.write(draft)
        write_dictionaries(draft, formats, model, words, runner)
        record = Record(
            built=datetime.now(UTC).isoformat(timespec="seconds"),
            previous=previous.folder.name if previous else None,
            inputs=inputs.fingerprint(config),
            scores={"words": scores.words, "per": scores.per, "wer": scores.wer},
            changes=write_changes(draft, previous.folder if previous else None),
            files=checksums(draft, [MANIFEST, CHANGES, *map(FILE_NAMES.__getitem__, formats)]),
        )
        record.write(draft)
    return record


def _first_whole(folders: Iterable[Path | None]) -> _Version | None:
    for folder in filter(None, folders):
        if record := Record.of_whole(folder):
            return _Version(folder, record)
    return None


def _reason(current: _Version | None, fingerprint: dict[str, str]) -> str:
    if not current:
        return "no whole version is current"
    built = current.record.inputs
    changed = [name for name in fingerprint if fingerprint[name] != built.get(name)]
    return f"{', '.join(changed)} changed"
