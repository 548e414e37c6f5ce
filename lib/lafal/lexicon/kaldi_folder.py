"""Kaldi's dictionary folder: the lists of phones that go with a lexicon."""

import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from lafal.errors import LafalError
from lafal.files.ownership import FolderKind, Opener
from lafal.lexicon.phone_shapes import is_tag

_MARKER, _PLAIN, _WEIGHTED = "optional_silence.txt", "lexicon.txt", "lexiconp.txt"
_SILENCE, _SPOKEN_NOISE = "SIL", "SPN"
EXPECTED_WORDS = {"!SIL": _SILENCE, "<unk>": _SPOKEN_NOISE}
_STRESS = re.compile("^[ˈˌ]|(?<=[^0-9])[0-9]$")  # or a tone's number


def lexicon_in(folder: Path, weighted: bool) -> Path:
    return folder / (_WEIGHTED if weighted else _PLAIN)


def complete_folder(folder: Path, weighted: bool) -> None:
    """Adds to the folder's lexicon the entries and the files that Kaldi's recipes expect."""
    for name, content in _contents(lexicon_in(folder, weighted).read_bytes(), weighted).items():
        (folder / name).write_bytes(content)


def _written(files: Mapping[str, Opener]) -> list[str]:
    """A folder made by hand has the same names, so only what follows from its lexicon is ours."""

    def content(name: str) -> bytes:
        with files[name]() as stream:
            return stream.read()

    weighted = _WEIGHTED in files
    expected = _contents(content(_WEIGHTED if weighted else _PLAIN), weighted)
    return list(expected) if all(content(name) == expected[name] for name in expected) else []


KALDI_FOLDER = FolderKind(_MARKER, _written)


def _contents(lexicon: bytes, weighted: bool) -> dict[str, bytes]:
    """Stored folders are recognized by these bytes, so a change must still know the old ones."""
    rows = [line.split(" ") for line in lexicon.decode().split("\n") if line]
    if not rows:
        raise LafalError("no word could go into the Kaldi lexicon; check the word list")
    words = {row[0] for row in rows}
    weight = ["1.0"] * weighted
    rows[:0] = [
        [word, *weight, phone] for word, phone in EXPECTED_WORDS.items() if word not in words
    ]
    files = {}
    if weighted:
        files[_WEIGHTED] = _lines(rows)
        rows = [[word, *phones] for word, _, *phones in rows]

    # A tag that is said with one phone which no word has is a noise.
    noises = {row[1] for row in rows if is_tag(row[0]) and len(row) == 2}
    noises -= {phone for word, *phones in rows if not is_tag(word) for phone in phones}
    silences = [_SILENCE, _SPOKEN_NOISE, *sorted(noises - {_SILENCE, _SPOKEN_NOISE})]
    spoken = sorted({phone for row in rows for phone in row[1:]}.difference(silences))
    # The stressed forms of a vowel share a line, and a question for each stress tells them apart.
    by_sound: dict[str, list[str]] = {}
    by_stress: dict[str, list[str]] = {}
    for phone in spoken:
        by_sound.setdefault(_STRESS.sub("", phone), []).append(phone)
        by_stress.setdefault("".join(_STRESS.findall(phone)), []).append(phone)
    return files | {
        _PLAIN: _lines(rows),
        "nonsilence_phones.txt": _lines(by_sound.values()),
        "silence_phones.txt": _lines([phone] for phone in silences),
        "extra_questions.txt": _lines([silences, *by_stress.values()]),
        _MARKER: _lines([[_SILENCE]]),
    }


def _lines(rows: Iterable[Sequence[str]]) -> bytes:
    return "".join(" ".join(row) + "\n" for row in rows).encode()
