"""A job's hidden folder inside its output at a URI, and the turns that jobs take to publish.

Hadoop's file systems have no lock, but all show a new file at once. So a job claims its turn with
a file in its draft, and then looks for other claims; if it sees one, it withdraws and tries again.
The claim is the job's marker. Moving it into place ends the turn, and a job whose claim was taken
away has no marker to publish.
"""

import logging
import os
import random
import re
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from threading import Event, Thread
from typing import BinaryIO

from py4j.protocol import Py4JError

from lafal.errors import LafalError
from lafal.files.ownership import ABANDONED_SECONDS
from lafal.spark.remote.staging import upload
from lafal.spark.remote.storage import Remote

DRAFT = re.compile("_temporary-lafal-[0-9a-f]{12}")
TURN_SECONDS = 60.0  # a job that shows no sign of life for so long loses its turn

_PULSE, _CLAIM, _FILES = "pulse", "claim", "files"

logger = logging.getLogger(__name__)


class Draft:
    """The files of an output that is not yet published."""

    def __init__(self, folder: Remote) -> None:
        self.job = os.urandom(6).hex()
        self._folder, self.name = folder, f"_temporary-lafal-{self.job}"
        self._root = folder / self.name
        self.files, self.claim = self._root / _FILES, self._root / _CLAIM
        self.sizes: dict[str, int] = {}  # of all that was written, by its name in `files`
        self.names: dict[str, str] = {}  # in the output, where that is another

    @contextmanager
    def created(self, name: str) -> Iterator[BinaryIO]:
        with (self.files / name).created() as stream:
            yield stream
            self.sizes[name] = stream.tell()

    def upload(self, file: Path, name: str) -> None:
        self.sizes[name] = upload(file, self.files / name)

    @contextmanager
    def alive(self) -> Iterator[None]:
        """Shows other jobs that this one runs, and at the end removes the draft."""
        has_ended = Event()

        def beat() -> None:
            while not has_ended.wait(TURN_SECONDS / 6):
                with suppress(Py4JError, ConnectionError):
                    (self._root / _PULSE).write()

        (self._root / _PULSE).write()
        heart = Thread(target=beat, daemon=True)
        heart.start()
        try:
            yield
        finally:
            has_ended.set()
            heart.join()
            with suppress(Py4JError, ConnectionError, LafalError):  # Java may be what failed
                self._root.remove(with_content=True)

    def now(self) -> float:
        """By the storage's clock, which need not agree with this machine's."""
        return _last_change(self._root)

    def take_turn(self, marker: bytes) -> None:
        """Waits until no other job is publishing here."""
        has_waited = False
        while True:
            self.claim.write(marker)
            if not self._has_rival():
                return
            self.claim.remove()
            if not has_waited:
                logger.info("waiting for another job that is publishing to %s", self._folder.uri)
            has_waited = True
            time.sleep(random.uniform(0, TURN_SECONDS / 20))

    def _has_rival(self) -> bool:
        """Also clears away the drafts of jobs that have stopped."""
        now, has_rival = self.now(), False
        for name in filter(DRAFT.fullmatch, self._folder.names()):
            if name == self.name:
                continue
            other = self._folder / name
            has_claim, silence = _CLAIM in other.names(), now - _last_change(other)
            if has_claim and silence <= TURN_SECONDS:
                has_rival = True
            elif has_claim or silence > ABANDONED_SECONDS:
                # Should that job wake, it finds no marker and no part to move.
                (other / _CLAIM).remove()
                other.remove(with_content=True)
            elif silence > TURN_SECONDS:
                logger.info("%s is the draft of a job that seems to have been killed", other.uri)
        return has_rival


def _last_change(draft: Remote) -> float:
    """A draft of 0.2.0 has no pulse, and an object store no times for folders."""
    files = [status for status in draft.children() if not status.is_folder]
    return max((own.changed for own in files or draft.tree().values()), default=float("inf"))
