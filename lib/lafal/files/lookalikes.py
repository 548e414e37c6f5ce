"""Files that are read as plain text, though they have ids, times or keys that would be spoken."""

import logging
import re
from collections.abc import Sequence
from pathlib import PurePath

from lafal.files.paths import suffix_of, without_packing

_SAMPLE_LINES = 50
_NOT_READ = "Lafal does not read that format, so "
# Each by its suffixes, and by what one of its first lines looks like.
_MARKED = [
    ("WebVTT", (".vtt",), r"WEBVTT\b", "--input-format vtt keeps them"),
    ("subtitles", (".srt",), r"[\d:,.]{5,} *--> *\d", "--input-format srt keeps them"),
    (
        "ASS subtitles",
        (".ass", ".ssa"),
        r"\[Script Info\]|Dialogue: *\S+,\d+:\d\d:",
        _NOT_READ + "convert it to SRT, as ffmpeg can, and use --input-format srt",
    ),
    (
        "a TextGrid",
        (".textgrid",),
        'File type = "ooTextFile',
        _NOT_READ + "save it as a table in Praat (Down to Table), and use --column text",
    ),
]
# Each by what nearly all of its lines look like.
_CTM = re.compile(r";;|\S+\s+\S+\s+\d*\.\d+\s+\d*\.\d+\s+\S")
_JSON = re.compile(r'\{\s*".*\}\s*$')
_FILE_LIST = re.compile(r"([^|]*\.(wav|flac|mp3|ogg|opus|m4a)|[^\s|]*[\d_/][^\s|]*)\s*\|.", re.I)
_KALDI = re.compile(r"(?=\S*\d)(?=\S*[A-Za-z_]|\d+-\d+-\d{3})[\w./-]+(?<![.-])\s+\S")
_OWN_HEADER = re.compile(r"[^\n]+[,\t]phonemes")


class Hints:
    """Warns of such files, once for each cure."""

    def __init__(self) -> None:
        self._given: set[tuple[str, str]] = set()

    def look_at(self, name: str, first_lines: Sequence[str]) -> None:
        lines = [line.strip() for line in first_lines[:_SAMPLE_LINES] if line.strip()]
        if lines and (hint := _kind_and_cure(name, lines)) and hint not in self._given:
            self._given.add(hint)
            logging.getLogger(__name__).warning(
                "%s looks like %s, and its ids or times are spoken; %s", name, *hint
            )


def _kind_and_cure(name: str, lines: list[str]) -> tuple[str, str] | None:
    def mostly(pattern: re.Pattern[str]) -> bool:
        return sum(bool(pattern.match(line)) for line in lines) >= 0.9 * len(lines)

    for kind, suffixes, sign, cure in _MARKED:
        if suffix_of(name) in suffixes or any(re.match(sign, line) for line in lines[:10]):
            return kind, cure
    if suffix_of(name) == ".ctm" or mostly(_CTM):
        return "CTM", _NOT_READ + "take its words out first, as awk '{print $5}' does"
    if mostly(_JSON) or _OWN_HEADER.fullmatch(lines[0]):
        return "a table", "name its text with --column"
    if mostly(_FILE_LIST):
        cells = lines[0].split("|")
        place = max(range(1, len(cells)), key=lambda at: (cells[at].count(" "), len(cells[at])))
        return "a list of recordings", f"--column {place + 1} --verbatim keeps them"
    is_named = PurePath(without_packing(name)).name == "text"
    has_ids = len({line.split()[0] for line in lines}) == len(lines) and mostly(_KALDI)
    if has_ids and (is_named or len(lines) > 1):
        return "a Kaldi text file", "--input-format kaldi keeps them"
    return None
