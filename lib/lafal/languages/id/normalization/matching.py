"""The form of a rule, and the pieces that patterns share."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property

from lafal.languages.normalizer import KnownWords

Match = re.Match[str]

LETTER = "[A-Za-zÀ-ÖØ-öø-ɏ\u0300-\u036f\u1e00-\u1eff]"
WORD_END = rf"(?!'?{LETTER})"
DASH = "(?:[-–]| [-–] )"
NUMBER_END = "(?![.,]?[0-9])"
# Possessive, so that a rule never takes part of a number, and bounded, so that it fails quickly.
NUMBER = "[0-9]{1,200}+(?:[.,][0-9]{1,200}+){0,20}+"

_LAST_WORD = re.compile(r"(?<![^\W_])([A-Za-z$€£¥]+)[.:]{0,2} ?\Z")
_LONGEST_CUE = 14


@dataclass(frozen=True)
class Rule:
    """`say` gives the words for a match, or None to leave it to the next rule."""

    source: str
    say: Callable[[Match, KnownWords], str | None]

    @cached_property
    def pattern(self) -> re.Pattern[str]:
        """Compiled late, since one sentence needs few of the rules."""
        return re.compile(self.source)


def any_of(choices: Iterable[str]) -> str:
    return "|".join(map(re.escape, sorted(choices, key=lambda choice: (-len(choice), choice))))


def word_before(text: str, start: int) -> str:
    """In lower case and without its stop or colon; "" if there is none."""
    word = _LAST_WORD.search(text, max(0, start - _LONGEST_CUE), start)
    return word[1].lower() if word else ""


def cue(match: Match) -> str:
    return word_before(match.string, match.start())
