"""A line's words and punctuation, set out as `phonemizer` sets them out."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from lafal.compat.separator import Separator
from lafal.text.tokens import Token

_LETTER = re.compile("[\u02b0-\u036f]*[^\u02b0-\u036f][\u02b0-\u036f]*")  # with its marks


class Phrase(NamedTuple):
    """A line as spoken words, with the unspoken text before each and after the last."""

    words: list[Sequence[str]]  # each word's phones
    gaps: list[str]  # one more than there are words


def phrase_of(line: str, tokens: Sequence[Token], tie: str) -> Phrase:
    """`tie` goes between the letters of an affricate or a diphthong."""
    words: list[Sequence[str]] = []
    gaps: list[str] = []
    end = 0
    for token in tokens:
        spoken: list[Sequence[str]] = [word.phones for word in token.words if word.phones]
        if not spoken:
            # The dots of an unspoken address are no punctuation.
            line = line[: token.start] + "\0" * (token.end - token.start) + line[token.end :]
            continue
        gap = line[end : token.start]
        if gap == "-" and words and (line[end - 1] + token.text[0]).isalpha():
            words[-1] = [*words[-1], *spoken.pop(0)]  # `anak-anak` is one word, to espeak
        else:
            gaps.append(gap)
            words.append(spoken.pop(0))
        gaps += [" "] * len(spoken)
        words += spoken
        end = token.end
    if tie:
        words = [
            [tie.join(_LETTER.findall(phone)) or phone for phone in phones] for phones in words
        ]
    return Phrase(words, [*gaps, line[end:]])


def set_out(
    phrase: Phrase, kept_marks: re.Pattern[str] | None, separator: Separator, strip: bool
) -> str:
    """`kept_marks` matches a run of punctuation with the spaces around it."""
    pieces = []
    for at, gap in enumerate(phrase.gaps):
        runs = [run[0] for run in kept_marks.finditer(gap)] if kept_marks else []
        marks = "".join([*(run.removesuffix(" ") for run in runs[:-1]), *runs[-1:]])
        if marks:
            pieces.append(marks.replace(" ", separator.word))
        elif 0 < at < len(phrase.words):
            pieces.append(separator.word)
        if at < len(phrase.words):
            pieces.append(separator.phone.join(phrase.words[at]) + separator.phone * (not strip))
    text = "".join(pieces)
    if strip or not text or (marks and text.endswith(separator.word)):
        return text
    return text + separator.word
