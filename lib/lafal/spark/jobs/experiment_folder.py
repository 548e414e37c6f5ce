"""An experiment whose results are at a URI. The driver works in a copy, and sends what changes."""

from collections.abc import Generator
from contextlib import closing
from pathlib import Path

from lafal.batch.runner import Output
from lafal.errors import LafalError
from lafal.evaluation.experiment import Executor
from lafal.evaluation.folds import Folded
from lafal.evaluation.journal import Journal
from lafal.evaluation.results import EXPERIMENT_FOLDER, MANIFEST
from lafal.evaluation.trials import Task
from lafal.spark.jobs.runner import SparkRunner
from lafal.spark.remote.staging import files_in, upload


class MirroredResults:
    """`path` is the copy. It begins with what an interrupted run left at the URI."""

    def __init__(self, runner: SparkRunner, output: Output) -> None:
        output = output._replace(kind=EXPERIMENT_FOLDER)
        self._folder = runner.folder(output)
        self._is_new = output.overwrite or MANIFEST not in self._folder.remote.names()
        if self._is_new:
            runner.check(output)
            self.path = runner.stage.place_for(str(output.path))
        else:
            self.path = runner.stage.fetched(self._folder.remote)
        self._sent = _stamps(self.path)

    def send(self) -> None:
        if self._is_new:
            with self._folder.draft() as draft:
                draft.upload(self.path / MANIFEST, MANIFEST)
            self._is_new, self._sent = False, {MANIFEST: _stamps(self.path)[MANIFEST]}
        self._check_still_ours()
        for name, stamp in _stamps(self.path).items():
            if self._sent.get(name) != stamp:
                upload(self.path / name, self._folder.remote / name)
                self._sent[name] = stamp

    def _check_still_ours(self) -> None:
        """Another job may have started afresh there."""
        manifest, remote = (self.path / MANIFEST).read_bytes(), self._folder.remote / MANIFEST
        if remote.exists():
            with remote.opened(len(manifest)) as stream:
                if stream.read() == manifest:
                    return
        raise LafalError(f"another experiment now has {self._folder.remote.uri}; choose another")

    def sending(self, executor: Executor) -> Executor:
        """Sends each task's result as it ends, so that another driver can resume."""

        def execute(
            lexicon: Folded, tasks: list[Task], journal: Journal
        ) -> Generator[None, None, None]:
            with closing(executor(lexicon, tasks, journal)) as running:
                for _ in running:
                    self.send()
                    yield

        return execute


def _stamps(folder: Path) -> dict[str, tuple[int, int]]:
    """Of the files that are whole: one that is being written has a hidden name."""
    found = {name: path.stat() for name, path in files_in(folder).items() if path.name[0] != "."}
    return {name: (status.st_ino, status.st_mtime_ns) for name, status in found.items()}
