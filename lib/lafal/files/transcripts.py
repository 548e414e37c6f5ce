"""Files in which speech stands among ids and times: Kaldi's `text`, and SRT subtitles."""

import re
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from lafal.errors import LafalError

_KALDI_ID = re.compile(r"\s*(\S+)\s*")
_TIME = r"[0-9]+:[0-9]{1,2}(?::[0-9]{1,2})?(?:[,.:][0-9]+)?"
_TIMES = re.compile(rf"\s*{_TIME}\s*-->\s*{_TIME}(\s.*)?")
_BROKEN_TIMES = re.compile(rf"\s*{_TIME}\s*(-+\s*>|[–—]>|→)|.*-->\s*[0-9]+:")


class Line(NamedTuple):
    """A line of such a file: the start that must stay as it is, and the speech after that."""

    kept: str
    text: str | None = None  # None if nothing on the line is spoken
    labels: tuple[str, ...] = ()  # the speech's id and times, for a table's columns


class TranscriptFormat(NamedTuple):
    """How a format's lines are read, and what their labels are called."""

    read: Callable[[Iterable[list[str]], str], Iterator[list[Line]]]
    labels: tuple[str, ...]


def _kaldi_lines(blocks: Iterable[list[str]], name: str) -> Iterator[list[Line]]:
    for lines in blocks:
        yield list(map(_kaldi_line, lines))


def _kaldi_line(line: str) -> Line:
    start = _KALDI_ID.match(line)
    return Line(start[0], line[start.end() :], (start[1],)) if start else Line(line)


def _subtitle_lines(blocks: Iterable[list[str]], name: str) -> Iterator[list[Line]]:
    subtitles = _Subtitles(name)
    for lines in blocks:
        yield [line for written in lines for line in subtitles.take(written)]
    yield subtitles.release()


class _Subtitles:
    """Reads SRT a line at a time. A number is a cue's if times follow it, and else speech."""

    def __init__(self, name: str) -> None:
        self._name = name
        self._number = 0
        self._cue: tuple[str, ...] = ()
        self._held: list[str] = []  # a number and the empty lines after it
        self._is_between_cues = True
        self._is_dialogue = False

    def take(self, line: str) -> list[Line]:
        """The lines whose part is now known."""
        self._number += 1
        if not line.strip():
            if self._held:
                self._held.append(line)
                return []
            self._is_between_cues = True
            return [Line(line)]
        if _TIMES.fullmatch(line):
            held, self._held, self._is_between_cues = self._held, [], False
            self._cue = (held[0].strip() if held else "", line.strip())
            self._is_dialogue = False
            return list(map(Line, [*held, line]))
        released = self.release()
        if line.strip().isdecimal():
            self._held = [line]
            return released
        if not self._cue or _BROKEN_TIMES.match(line):
            raise _no_times(self._name, self._number)
        self._is_between_cues = False
        if self._is_dialogue and line.startswith("-"):  # another speaker's dash, and no minus
            return [*released, Line("", re.sub("^-(?=[0-9])", "- ", line), self._cue)]
        self._is_dialogue |= bool(re.match("-[^0-9]", line))
        return [*released, Line("", line, self._cue)]

    def release(self) -> list[Line]:
        """The held number as speech, since no times follow it."""
        if not self._held:
            return []
        if self._is_between_cues:
            raise _no_times(self._name, self._number)
        (number, *gap), self._held = self._held, []
        self._is_between_cues = bool(gap)
        return [Line("", number, self._cue), *map(Line, gap)]


def _no_times(name: str, number: int) -> LafalError:
    return LafalError(
        f"{name}, line {number}: expected a cue's times, as in 00:00:01,000 --> 00:00:03,500; "
        "mend the line, or convert the file to SRT"
    )


TRANSCRIPT_FORMATS = {
    "kaldi": TranscriptFormat(_kaldi_lines, ("id",)),
    "srt": TranscriptFormat(_subtitle_lines, ("id", "times")),
}
