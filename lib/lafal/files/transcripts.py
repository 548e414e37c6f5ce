"""Files in which speech stands among ids and times: Kaldi's `text`, SRT and WebVTT."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import NamedTuple

from lafal.errors import LafalError

_KALDI_ID = re.compile(r"\s*(\S+)\s*")
_TIME = r"[0-9]+:[0-9]{1,2}(?::[0-9]{1,2})?(?:[,.:][0-9]+)?"
_TIMES = re.compile(rf"\s*{_TIME}\s*-->\s*{_TIME}(\s.*)?")
_VTT_NOTE = re.compile(r"(WEBVTT|NOTE|STYLE|REGION)(\s|$)")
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
    has_tags: bool = False  # whether the format's own tags stand in the speech


def _kaldi_lines(blocks: Iterable[list[str]], name: str) -> Iterator[list[Line]]:
    for lines in blocks:
        yield list(map(_kaldi_line, lines))


def _kaldi_line(line: str) -> Line:
    start = _KALDI_ID.match(line)
    return Line(start[0], line[start.end() :], (start[1],)) if start else Line(line)


class _Cue:
    """One subtitle, whose lines of speech follow its times."""

    def __init__(self, id: str, times: str) -> None:
        self._labels = id.strip(), times.strip()
        self._is_dialogue = False

    def speech(self, line: str) -> Line:
        if self._is_dialogue:  # another speaker's dash, and no minus
            line = re.sub("^-(?=[0-9])", "- ", line)
        self._is_dialogue |= bool(re.match("-[^0-9]", line))
        return Line("", line, self._labels)


def _subtitle_lines(
    kind: "type[_Subtitles | _WebVtt]", blocks: Iterable[list[str]], name: str
) -> Iterator[list[Line]]:
    subtitles = kind(name)
    for lines in blocks:
        yield [line for written in lines for line in subtitles.take(written)]
    yield subtitles.release()


class _Subtitles:
    """Reads SRT a line at a time. A number is a cue's if times follow it, and else speech."""

    def __init__(self, name: str) -> None:
        self._name = name
        self._number = 0
        self._cue: _Cue | None = None
        self._held: list[str] = []  # a number and the empty lines after it
        self._is_between_cues = True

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
            self._cue = _Cue(held[0] if held else "", line)
            return list(map(Line, [*held, line]))
        released = self.release()
        if line.strip().isdecimal():
            self._held = [line]
            return released
        if not self._cue or _BROKEN_TIMES.match(line):
            raise _no_times(self._name, self._number)
        self._is_between_cues = False
        return [*released, self._cue.speech(line)]

    def release(self) -> list[Line]:
        """The held number as speech, since no times follow it."""
        if not self._held:
            return []
        if self._is_between_cues or not self._cue:
            raise _no_times(self._name, self._number)
        (number, *gap), self._held = self._held, []
        self._is_between_cues = bool(gap)
        return [self._cue.speech(number), *map(Line, gap)]


class _WebVtt:
    """Reads WebVTT a line at a time. The line that starts a block is a cue's id if times follow."""

    def __init__(self, name: str) -> None:
        self._name = name
        self._number = 0
        self._cue: _Cue | None = None
        self._is_note = False  # in the header, a comment, a style or a region
        self._held: str | None = None
        self._is_after_gap = True

    def take(self, line: str) -> list[Line]:
        self._number += 1
        if _TIMES.fullmatch(line):
            held, self._held, self._is_note, self._is_after_gap = self._held, None, False, False
            self._cue = _Cue(held or "", line)
            return [Line(own) for own in (held, line) if own is not None]
        lines = self.release(self._number - 1)
        is_first, self._is_after_gap = self._is_after_gap, not line.strip()
        if not line.strip():
            # Only an empty line ends a cue: YouTube's have lines of one space.
            self._cue, self._is_note = self._cue if line else None, False
        elif self._is_note or (is_first and _VTT_NOTE.match(line)):
            self._is_note = True
        elif "-->" in line or _BROKEN_TIMES.match(line):
            raise _no_times(self._name, self._number)
        elif is_first or not self._cue:
            self._held = line
            return lines
        else:
            return [*lines, self._cue.speech(line)]
        return [*lines, Line(line)]

    def release(self, number: int | None = None) -> list[Line]:
        """The held line as speech, since no times follow it."""
        held, self._held = self._held, None
        if held is None:
            return []
        if not self._cue:
            raise _no_times(self._name, number or self._number)
        return [self._cue.speech(held)]


def _no_times(name: str, number: int) -> LafalError:
    return LafalError(
        f"{name}, line {number}: expected a cue's times, as in 00:00:01,000 --> 00:00:03,500; "
        "mend the line, or check --input-format"
    )


TRANSCRIPT_FORMATS = {
    "kaldi": TranscriptFormat(_kaldi_lines, ("id",)),
    "srt": TranscriptFormat(partial(_subtitle_lines, _Subtitles), ("id", "times")),
    "vtt": TranscriptFormat(partial(_subtitle_lines, _WebVtt), ("id", "times"), has_tags=True),
}
