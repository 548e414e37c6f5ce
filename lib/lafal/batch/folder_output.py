"""Turns a job that writes a Kaldi lexicon into one that writes the whole dictionary folder."""

from collections.abc import Iterator
from contextlib import contextmanager

from lafal.batch.runner import Output, Runner
from lafal.errors import LafalError
from lafal.files.output import new_folder
from lafal.lexicon.kaldi_folder import KALDI_FOLDER, complete_folder, lexicon_in


@contextmanager
def lexicon_in_folder(
    runner: Runner, output: Output, weighted: bool
) -> Iterator[tuple[str, Output]]:
    """The format and the place for the lexicon. The folder appears once that is written."""
    if output.path in (None, "-"):
        raise LafalError("kaldi-dir is a folder; name it with -o")
    with (
        runner.staged(output._replace(kind=KALDI_FOLDER)) as place,
        new_folder(str(place), KALDI_FOLDER, overwrite=output.overwrite) as folder,
    ):
        yield "kaldi-prob" if weighted else "kaldi", Output(lexicon_in(folder, weighted))
        complete_folder(folder, weighted)
