"""Festival's lexicons: `("mama" nil (((m a) 1) ((m a) 0)))`, or flat as `("mama" n (m a1 m a))`."""

import re
from collections.abc import Sequence
from typing import Any

from lafal.files.records import RowError
from lafal.lexicon.columns import Fields
from lafal.lexicon.ipa import PRIMARY, SECONDARY, SYLLABLE_BREAK

_HEADER = "MNCL"
_START = re.compile(r"""\s*(\(\s*lex\.add\.entry\b|'?\(\s*"(?:[^"\\]|\\.)+"\s*[^\s)]+[^(]*\()""")
_TOKEN = re.compile(r""""(?:[^"\\]|\\.)*"|;.*|'?\(|\)|[^\s()]+""")
_NEW_ENTRY = re.compile(r'\(\s*("|lex\.add\.entry)')
_VOWEL = re.compile(r"[aeiou@AEIOUæøœɐɑɒɔəɛɜɨɪɯʊʌ]")
_MARKS = {"1": PRIMARY, "2": SECONDARY}


def is_festival(lines: Sequence[str]) -> bool:
    first = next((line for line in lines if line.strip() and not _is_comment(line)), "")
    return first.strip() == _HEADER or bool(_START.match(first))


def entry_texts(lines: Sequence[str]) -> list[tuple[int, str]]:
    """Each entry with its first line's number. It runs on until its brackets close."""
    entries: list[tuple[int, str]] = []
    depth = 0
    for number, line in enumerate(lines, 1):
        if not (tokens := _tokens(line)) or (tokens == [_HEADER] and depth <= 0):
            continue
        if depth > 0 and not _NEW_ENTRY.match(line):
            entries[-1] = entries[-1][0], f"{entries[-1][1]}\n{line}"
        else:
            entries.append((number, line))
            depth = 0
        depth += tokens.count("(") - tokens.count(")")
    return entries


def festival_fields(text: str) -> Fields:
    """The phones have a stress mark before each stressed vowel, and a `.` after each syllable."""
    match _nested(_tokens(text)):
        case [["lex.add.entry", [str(word), _, list(parts), *_]]]:
            pass
        case [[str(word), _, list(parts), *_]]:
            pass
        case _:
            raise _malformed()
    if word.startswith('"'):
        word = re.sub(r"\\(.)", r"\1", word[1:-1])
    return word.strip(), " ".join(symbol for part in parts for symbol in _symbols(part)), "", "", ""


def _symbols(part: Any) -> list[str]:
    match part:
        case str(phone) if _VOWEL.match(phone) and phone[-1] in "012":
            return [_MARKS.get(phone[-1], ""), phone[:-1]]
        case str(phone):
            return [phone]
        case [list(phones), str(stress)] if all(isinstance(phone, str) for phone in phones):
            at = next((at for at, phone in enumerate(phones) if _VOWEL.match(phone)), 0)
            return [*phones[:at], _MARKS.get(stress, ""), *phones[at:], SYLLABLE_BREAK]
    raise _malformed()


def _is_comment(line: str) -> bool:
    return line.lstrip().startswith(";")


def _tokens(text: str) -> list[str]:
    return ["(" if token == "'(" else token for token in _TOKEN.findall(text) if token[0] != ";"]


def _nested(tokens: list[str]) -> list[Any] | None:
    """Lists within lists, or None if the brackets do not pair."""
    open_lists: list[list[Any]] = [[]]
    for token in tokens:
        if token == "(":
            open_lists.append([])
        elif token != ")":
            open_lists[-1].append(token)
        elif len(open_lists) == 1:
            return None
        else:
            closed = open_lists.pop()
            open_lists[-1].append(closed)
    return open_lists[0] if len(open_lists) == 1 else None


def _malformed() -> RowError:
    return RowError('not a Festival entry; write one a line, as ("mama" nil (((m a) 1) ((m a) 0)))')
