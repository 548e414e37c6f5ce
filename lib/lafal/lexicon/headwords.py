"""The words of a list's lines, where the list may be a lexicon with no header."""

import logging
from collections.abc import Sequence

from lafal.errors import LafalError
from lafal.files.delimited import TAB
from lafal.files.records import RowError
from lafal.lexicon.columns import NUMBER, is_lexicon_header
from lafal.lexicon.detection import has_spaced_probabilities, is_comment
from lafal.lexicon.festival import entry_texts, festival_fields, is_festival
from lafal.lexicon.layouts import CMUDICT_COMMENT, VARIANT_MARK
from lafal.lexicon.phone_shapes import is_tag, letters_in, looks_like_pronunciation

logger = logging.getLogger(__name__)

_SAMPLE_LINES = 200


class Headwords:
    """Reads one file, block by block: a pipe's first block may be too short to show what it is."""

    def __init__(self, name: str, may_be_spaced: bool) -> None:
        self._name = name
        self._may_be_spaced = may_be_spaced
        self._is_spaced = False

    def of(self, lines: list[str]) -> list[str]:
        joined = "".join(lines)
        if self._may_be_spaced and " " in joined:
            verdict = is_spaced_lexicon(lines)
            if verdict and not self._is_spaced:
                logger.info("%s is a lexicon, so only its words are read", self._name)
            self._is_spaced = self._is_spaced if verdict is None else verdict
        if self._is_spaced:
            return self._of_lexicon(lines)
        if TAB not in joined:
            return list(filter(None, map(str.strip, lines)))
        words = filter(None, map(str.strip, without_comments(lines)))
        if has_spaced_probabilities(lines):
            return [word.split()[0] for word in words]
        return [VARIANT_MARK.sub("", word.partition(TAB)[0].rstrip()) for word in words]

    def _of_lexicon(self, lines: list[str]) -> list[str]:
        if is_festival(lines):
            try:
                return [festival_fields(text)[0] for _, text in entry_texts(lines)]
            except RowError as error:
                raise LafalError(f"{self._name}: {error}") from None
        entries = [line.strip() for line in lines if line.strip() and not _is_note(line.strip())]
        if entries and is_lexicon_header(entries[0].split()[:2]):
            del entries[0]
        words = (entry.split(TAB if TAB in entry else None, 1)[0].strip() for entry in entries)
        return [VARIANT_MARK.sub("", word) for word in words]


def is_spaced_lexicon(lines: Sequence[str]) -> bool | None:
    """Whether most lines are a word, a space and its phones. None if no line shows either way."""
    if is_festival(lines):
        return True
    sample = (line.strip() for line in lines[:: len(lines) // _SAMPLE_LINES + 1])
    votes = [_is_entry(line) for line in sample if line and not _is_note(line)]
    cast = [vote for vote in votes if vote is not None]
    return sum(cast) * 2 > len(cast) if cast else None


def without_comments(lines: list[str]) -> list[str]:
    """Lines of a lexicon with tabs, with its comments left empty. Other lines are all kept."""
    if not any("#" in line for line in lines):
        return lines
    if not all(TAB in line for line in lines if line.strip() and not line.startswith("#")):
        return lines
    return ["" if line.startswith("#") and is_comment(line, True) else line for line in lines]


def _is_note(line: str) -> bool:
    return line.startswith(";;;") or (line.startswith("#") and is_comment(line, False))


def _is_entry(line: str) -> bool | None:
    """None for lines such as `a b c` and `<unk> SPN`, which a list may have too."""
    if TAB in line:
        return None
    word, *tokens = CMUDICT_COMMENT.split(line)[0].split() or [""]
    if len(tokens) > 1 and NUMBER.fullmatch(tokens[0]):
        del tokens[0]  # a probability
    if not tokens or any(separator in word[1:] for separator in ",;|"):
        return False
    if is_tag(word) or (len(word.encode()) < 3 and max(map(letters_in, tokens)) < 3):
        return None
    # `vitamin b c` has too few phones for its letters.
    is_long_enough = len(tokens) == 1 or len(tokens) * 3 >= len(word)
    return is_long_enough and looks_like_pronunciation(" ".join(tokens))
