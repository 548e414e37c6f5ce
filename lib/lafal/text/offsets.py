"""Clean text that remembers where in the original each character came from."""

import re
from collections.abc import Sequence

from lafal.languages.matching import with_classes
from lafal.lexicon.cleaning import INVISIBLE, SPACES, TERMINAL_CODE, clean, without_terminal_codes

_ENTITY = r"&(?:amp;){0,3}(?:[A-Za-z][A-Za-z0-9]{1,30}|#[0-9]{1,7}|#[xX][0-9A-Fa-f]{1,6});"
_ENTITIES = re.compile(_ENTITY)
# Cleaning never looks beyond a character and what combines with it, Hangul's jamo included.
_CLUSTERS = (
    rf"(?s)(?:{_ENTITY}|{TERMINAL_CODE}|.)(?:[\p{{M}}{INVISIBLE}\u1160-\u11ff]|{TERMINAL_CODE})*"
)
_INVISIBLES = re.compile(f"[{INVISIBLE}]")
_SPACES = re.compile(f"[{SPACES}]")


def clean_with_offsets(text: str, *, entities: bool) -> tuple[str, Sequence[int]]:
    """The clean text, and the offset in `text` of each of its characters and of its end."""
    if clean(text) == text and not (entities and "&" in text):
        return text, range(len(text) + 1)
    pieces: list[str] = []
    offsets: list[int] = []
    for cluster in with_classes(_CLUSTERS).finditer(text):
        piece = clean(_decoded(cluster[0]) if entities else cluster[0])
        start, end = cluster.span()
        pieces.append(piece)
        offsets.extend(min(start + at, end - 1) for at in range(len(piece)))
    return "".join(pieces), [*offsets, len(text)]


def plain_spaces(text: str) -> str:
    """Every offset stays as it was."""
    return text if text.isascii() else _SPACES.sub(" ", text)


def visible(gap: str, *, entities: bool) -> str:
    """The marks and spaces between two tokens, as a reader sees them."""
    gap = without_terminal_codes(gap)
    if entities and "&" in gap:
        gap = _decoded(gap)
    return gap if gap.isascii() else plain_spaces(_INVISIBLES.sub("", gap))


def _decoded(text: str) -> str:
    return _ENTITIES.sub(_character, text)


def _character(entity: re.Match[str]) -> str:
    import html.entities

    # Text that went through several web pages has its `&` escaped again by each.
    name = entity[0][1:].removesuffix(";").rpartition(";")[2]
    if not name.startswith("#") and f"{name};" not in html.entities.html5:
        return entity[0]
    character = html.unescape(f"&{name};")
    return " " if character.isspace() else character  # `&#10;` must not add a line
