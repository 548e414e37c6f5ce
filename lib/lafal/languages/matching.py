"""Pieces of patterns, and ways for a rule to ask about a match's neighbours."""

import re
from collections.abc import Iterable
from functools import cache
from typing import Any

from lafal.languages.readings import Match

compiled = cache(re.compile)  # on first use, since one sentence needs few of the patterns

LETTER = "[A-Za-zÀ-ÖØ-öø-ɏ\u0300-\u036f\u1e00-\u1eff]"
WORD_END = rf"(?!'?{LETTER})"
DASH = "(?:[-–]| [-–] )"
NUMBER_END = "(?![.,]?[0-9])"
# Possessive, so that a rule never takes part of a number, and bounded, so that it fails quickly.
NUMBER = "[0-9]{1,200}+(?:[.,][0-9]{1,200}+){0,20}+"

_LAST_WORD = r"(?<![^\W_])([A-Za-z$€£¥]+)[.:]{0,2} ?\Z"
_NEXT_WORD = " ?([A-Za-z]*)"
_LONGEST_CUE = 18


@cache
def with_classes(pattern: str) -> Any:
    """Compiles a pattern with Unicode's classes, by a library that few lines need to load."""
    import regex

    return regex.compile(pattern)


def any_of(choices: Iterable[str]) -> str:
    return "|".join(map(re.escape, sorted(choices, key=len, reverse=True)))


def written_before(text: str, start: int) -> str:
    """The word that ends at `start` or a space before it, without its stop or colon, or ""."""
    word = compiled(_LAST_WORD).search(text, max(0, start - _LONGEST_CUE), start) if start else None
    return word[1] if word else ""


def word_before(text: str, start: int, marks: str = "") -> str:
    """In lower case. Any of `marks` may lie between."""
    lead = text[max(0, start - _LONGEST_CUE - 1) : start].rstrip(marks)
    return written_before(lead, len(lead)).lower()


def cue(match: Match) -> str:
    """The word before a match, in lower case."""
    return written_before(match.string, match.start()).lower()


def written_after(match: Match) -> str:
    """The word that follows a match directly or after a space, or ""."""
    word = compiled(_NEXT_WORD).match(match.string, match.end())
    return word[1] if word else ""


def preceded_by(match: Match, pattern: str, reach: int) -> Match | None:
    """Looks for a pattern that ends where the match begins, within so many characters."""
    start = match.start()
    return compiled(rf"(?:{pattern})\Z").search(match.string, max(0, start - reach), start)


def character_before(text: str, start: int) -> str:
    """The last one, not counting one space."""
    return text[max(0, start - 2) : start].removesuffix(" ")[-1:]


def follows_digit(match: Match) -> bool:
    return character_before(match.string, match.start()).isnumeric()
