"""Piper's training rows, and the map from symbols to the ids that its voices take."""

import json
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from unicodedata import normalize

import pyarrow as pa

from lafal.batch.corpus import Block
from lafal.batch.phonemize import TextStep
from lafal.batch.writers import text_lines
from lafal.errors import LafalError
from lafal.files.grids import column_named, missing_column
from lafal.files.lines import line_blocks, opened
from lafal.text.spoken_text import SpokenText

IdMap = dict[str, list[int]]

_PAD, _START, _END = _RESERVED = "_^$"
_AUDIO_COLUMNS = ("audio_filepath", "audio_file", "path", "file_name", "file", "wav", "audio", "id")
_AS_SPACES = str.maketrans("|\r\n", "   ")


def id_map_of(symbols: Iterable[str]) -> IdMap:
    """A map for a new voice, from a model's closed list of symbols."""
    own = set(normalize("NFD", "".join(symbols))) - {" "}
    if taken := sorted(own.intersection(_RESERVED + "|")):
        raise LafalError(f"Piper reserves {taken[0]!r}; use other separators or phones")
    return {symbol: [number] for number, symbol in enumerate([*_RESERVED, " ", *sorted(own)])}


def read_id_map(path: str | Path) -> IdMap:
    """A file that is a map, or a voice's configuration with one."""
    with opened(path) as stream:
        text = "\n".join(line for lines in line_blocks(stream, str(path)) for line in lines)
    try:
        content = json.loads(text)
        found = content.get("phoneme_id_map", content)
        id_map = {key: ids if isinstance(ids, list) else [ids] for key, ids in found.items()}
    except (ValueError, AttributeError, RecursionError):
        id_map = {}
    are_ids = all(ids and all(type(number) is int for number in ids) for ids in id_map.values())
    if not are_ids or not id_map.keys() >= set(_RESERVED):
        raise LafalError(
            f'{path} is no id map; give a voice\'s .onnx.json, or JSON such as {{"_": [0], '
            '"^": [1], "$": [2], "a": [3]}'
        )
    return id_map


@dataclass(frozen=True)
class PiperRows(TextStep):
    """Writes `utt.wav|phonemes`, or with an `id_map`, `utt.wav|text|ids`."""

    id_columns: Sequence[str] = ()  # what starts each row; by default, the recording's name
    id_map: IdMap | None = None

    def data(self, block: Block, text: SpokenText) -> bytes:
        if not len(block):
            return b""
        if not isinstance(block, pa.RecordBatch) or block.num_columns < 2:
            raise LafalError(
                "Piper's rows start with a recording's name, which the input lacks; "
                "give a table, and name its text with --column"
            )
        columns = [self._names(block, at) for at in self._id_places(block.schema.names)]
        phonemes = [normalize("NFD", line) for line in text.phonemes()]
        if self.id_map is None:
            columns.append(list(map(_cell, phonemes)))
        else:
            columns.append(list(map(_cell, text.lines)))
            columns.append([_ids(line, self.id_map) for line in phonemes])
        return text_lines(map("|".join, zip(*columns, strict=True)))

    def _id_places(self, names: list[str]) -> list[int]:
        if not self.id_columns:
            others = [name for name in names if name != self.column]
            return [names.index(others[column_named(others, _AUDIO_COLUMNS) or 0])]
        places = []
        for wanted in self.id_columns:
            if (place := column_named(names, [wanted])) is None:
                raise missing_column("the input", wanted, names, "--id-column")
            places.append(place)
        return places

    def _names(self, block: pa.RecordBatch, place: int) -> list[str]:
        names = []
        for value in block.column(place).to_pylist():
            name = str(value) if isinstance(value, str | int) else ""
            if not name or name != _cell(name):
                raise LafalError(
                    f"{value!r:.60} in the column {block.schema.names[place]} cannot start a row "
                    "for Piper; mend it, or choose another column with --id-column"
                )
            names.append(name)
        return names


def _cell(text: str) -> str:
    """The same whether it is read as CSV or split at pipes: a space hides an opening quote."""
    text = text.translate(_AS_SPACES)
    return f" {text}" if text.startswith('"') else text


def _ids(phonemes: str, id_map: IdMap) -> str:
    if missing := [symbol for symbol in phonemes if symbol not in id_map]:
        raise LafalError(
            f"the id map lacks {missing[0]!r} (U+{ord(missing[0]):04X}), as in {phonemes[:60]!r}; "
            "add it, or for a voice trained on espeak-ng use --symbols espeak"
        )
    symbols = _START + _PAD + "".join(symbol + _PAD for symbol in phonemes) + _END
    return " ".join(str(number) for symbol in symbols for number in id_map[symbol])
