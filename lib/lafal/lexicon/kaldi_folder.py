"""Kaldi's dictionary folder: the lists of phones that go with a lexicon."""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path

from lafal.errors import LafalError
from lafal.lexicon.phone_shapes import is_tag

MARKER = "optional_silence.txt"  # shows that a folder is one of these

_SILENCE, _SPOKEN_NOISE = "SIL", "SPN"
EXPECTED_WORDS = {"!SIL": _SILENCE, "<unk>": _SPOKEN_NOISE}
_STRESS = re.compile("^[ˈˌ]|(?<=[^0-9])[0-9]$")  # or a tone's number


def lexicon_in(folder: Path, weighted: bool) -> Path:
    return folder / ("lexiconp.txt" if weighted else "lexicon.txt")


def complete_folder(folder: Path, weighted: bool) -> None:
    """Adds to the folder's lexicon the entries and the files that Kaldi's recipes expect."""
    path = lexicon_in(folder, weighted)
    rows = [line.split(" ") for line in path.read_text("utf-8").split("\n") if line]
    if not rows:
        raise LafalError("no word could go into the Kaldi lexicon; check the word list")
    words = {row[0] for row in rows}
    weight = ["1.0"] * weighted
    rows[:0] = [
        [word, *weight, phone] for word, phone in EXPECTED_WORDS.items() if word not in words
    ]
    _write(path, rows)
    if weighted:
        rows = [[word, *phones] for word, _, *phones in rows]
        _write(lexicon_in(folder, False), rows)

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
    _write(folder / "nonsilence_phones.txt", by_sound.values())
    _write(folder / "silence_phones.txt", ([phone] for phone in silences))
    _write(folder / "extra_questions.txt", [silences, *by_stress.values()])
    _write(folder / MARKER, [[_SILENCE]])


def _write(path: Path, rows: Iterable[Sequence[str]]) -> None:
    path.write_bytes("".join(" ".join(row) + "\n" for row in rows).encode())
