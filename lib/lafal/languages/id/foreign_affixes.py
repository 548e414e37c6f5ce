"""Indonesian affixes on foreign roots, which keep their spelling: didownload, ngeprint, filenya."""

import re
from collections.abc import Container
from functools import cache
from typing import NamedTuple

# Each affix's phones, letter by letter.
_PREFIXES = {
    "": "",
    "di": "d|i",
    "ke": "k|ə",
    "se": "s|ə",
    "ku": "k|u",
    "ter": "t|ə|r",
    "ber": "b|ə|r",
    "per": "p|ə|r",
    "nge": "ŋ||ə",
    "ng": "ŋ|",
    **{
        stem + nasal: f"{stem[0]}|ə{phones}"
        for stem in ("me", "pe")
        for nasal, phones in (("", ""), ("m", "|m"), ("n", "|n"), ("ng", "|ŋ|"), ("nge", "|ŋ||ə"))
    },
}
_SUFFIXES = {"": "", "an": "a|n", "kan": "k|a|n", "in": "i|n"}
_CLITICS = {"": "", "nya": "ɲ||a", "ny": "ɲ|a", "ku": "k|u", "mu": "m|u", "lah": "l|a|h"}
_CLITICS |= {"kah": "k|a|h", "pun": "p|u|n"}
_ENDINGS = {
    suffix + clitic: "|".join(filter(None, (first, second)))
    for suffix, first in _SUFFIXES.items()
    for clitic, second in _CLITICS.items()
}
_LONGEST_PREFIX = re.compile("|".join(sorted(_PREFIXES, key=len, reverse=True)))
_LONGEST_ENDING = re.compile("|".join(sorted((e[::-1] for e in _ENDINGS), key=len, reverse=True)))
# Names often seem to hold the others, so only these are taken off a root that nobody lists.
_TELLING = re.compile(r"(di(?=[^aeiosr])|nge|meng(?=[aeiouhkg])|)(.{4,}?)(nya|)")


class Affixed(NamedTuple):
    """One way to take a word apart."""

    prefix: str
    root: str
    ending: str

    def is_plausible(self, is_common: bool) -> bool:
        """Indonesian names often seem to hold a short root, or a name, between weak affixes."""
        if not is_common:
            return len(self.root) >= 4 and not self.prefix and self.ending == "nya"
        is_strong = self.prefix in ("di", "nge", "meng") or self.ending.endswith("nya")
        return len(self.root) >= (3 if is_strong else 5)

    def around(self, root_classes: list[str]) -> list[str]:
        """The whole word's phones, letter by letter, given those of its root."""
        before, after = _PREFIXES[self.prefix], _ENDINGS[self.ending]
        return [*(before and before.split("|")), *root_classes, *(after and after.split("|"))]


def splits(word: str, roots: Container[str]) -> list[Affixed]:
    """Every way to take affixes off a word that leaves one of `roots`."""
    prefix, ending = _LONGEST_PREFIX.match(word), _LONGEST_ENDING.match(word[::-1])
    assert prefix and ending
    return [
        Affixed(before, word[span], after)
        for before, span, after in _frames(prefix[0], ending[0])
        if word[span] in roots
    ]


def likeliest_split(word: str) -> Affixed:
    """For a foreign word whose root is unknown. It may have no affix."""
    match = _TELLING.fullmatch(word)
    return Affixed(*match.groups()) if match else Affixed("", word, "")


@cache
def _frames(prefix: str, reversed_ending: str) -> list[tuple[str, slice, str]]:
    """Each pair of affixes within a word's longest ones, with the root's place between them."""
    return [
        (before, slice(len(before), -len(after) or None), after)
        for before in filter(prefix.startswith, _PREFIXES)
        for after in filter(reversed_ending[::-1].endswith, _ENDINGS)
        if before or after
    ]
