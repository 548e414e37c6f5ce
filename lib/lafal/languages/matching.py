"""What every language's normalization is made of: rules, tables and pieces of patterns."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from lafal.languages.normalizer import KnownWords, Said

Match = re.Match[str]

LETTER = "[A-Za-zÀ-ÖØ-öø-ɏ\u0300-\u036f\u1e00-\u1eff]"
WORD_END = rf"(?!'?{LETTER})"
DASH = "(?:[-–]| [-–] )"
NUMBER_END = "(?![.,]?[0-9])"
# Possessive, so that a rule never takes part of a number, and bounded, so that it fails quickly.
NUMBER = "[0-9]{1,200}+(?:[.,][0-9]{1,200}+){0,20}+"

# How sure a rule is of a reading that the text does not settle. These rank; they are not measured.
LIKELY, PLAUSIBLE, DOUBTFUL = 0.9, 0.7, 0.4

_LAST_WORD = re.compile(r"(?<![^\W_])([A-Za-z$€£¥]+)[.:]{0,2} ?\Z")
_NEXT_WORD = re.compile(" ?([A-Za-z]*)")
_LONGEST_CUE = 18


class Guess(NamedTuple):
    """Words for a token that could be read in another way."""

    words: str
    certainty: float


Reading = str | Guess | None


@dataclass(frozen=True)
class Rule:
    """`say` gives the words for a match, or None to leave it to the next rule."""

    source: str
    say: Callable[[Match, KnownWords], Reading]

    @cached_property
    def pattern(self) -> re.Pattern[str]:
        """Compiled late, since one sentence needs few of the rules."""
        return re.compile(self.source)


def first_said(rules: Iterable[Rule], text: str, start: int, known: KnownWords) -> Said | None:
    """The reading of the first rule that has one for the token at `start`."""
    for rule in rules:
        match = rule.pattern.match(text, start)
        if match and (said := rule.say(match, known)):
            return Said(match.end(), said) if isinstance(said, str) else Said(match.end(), *said)
    return None


def table(rows: str) -> dict[str, str]:
    """From `key|key=words, key=words`."""
    pairs = (row.strip().rsplit("=", 1) for row in rows.split(","))
    return {key: words for keys, words in pairs for key in keys.split("|")}


def word_set(words: str) -> frozenset[str]:
    return frozenset(words.split())


def any_of(choices: Iterable[str]) -> str:
    return "|".join(map(re.escape, sorted(choices, key=lambda choice: (-len(choice), choice))))


def sign_before_number(signs: dict[str, str], currency: str) -> Rule:
    """Reads a sign that opens an amount. `currency` matches what may stand before its digits."""
    return Rule(
        rf"(?<![\w)])(?<!-)(?:{any_of(signs)})(?=[0-9]|{currency}[0-9])",
        lambda match, _: signs[match[0]],
    )


def lone_sign(signs: dict[str, str]) -> Rule:
    """Reads a sign, unless it is part of an ornament such as `===` or `+++`."""
    return Rule(rf"(?<![=+])(?:{any_of(signs)})(?![=+])", lambda match, _: signs[match[0]])


def written_before(text: str, start: int) -> str:
    """The word that ends at `start` or a space before it, without its stop or colon, or ""."""
    word = _LAST_WORD.search(text, max(0, start - _LONGEST_CUE), start) if start else None
    return word[1] if word else ""


def word_before(text: str, start: int) -> str:
    return written_before(text, start).lower()


def word_before_marks(text: str, start: int, marks: str) -> str:
    lead = text[max(0, start - _LONGEST_CUE) : start].rstrip(marks)
    return word_before(lead, len(lead))


def cue(match: Match) -> str:
    """The word before a match, in lower case."""
    return written_before(match.string, match.start()).lower()


def written_after(match: Match) -> str:
    """The word that follows a match directly or after a space, or ""."""
    word = _NEXT_WORD.match(match.string, match.end())
    return word[1] if word else ""


def follows_digit(match: Match) -> bool:
    start = match.start()
    return match.string[max(0, start - 2) : start].removesuffix(" ")[-1:].isnumeric()
