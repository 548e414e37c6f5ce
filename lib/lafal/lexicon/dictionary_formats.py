"""Dictionary rows as text, format by format. Nothing here keeps state, so Spark can call it."""

import json
import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from lafal.lexicon.columns import NUMBER
from lafal.lexicon.pls import escaped

Variants = dict[str, float | None]  # one word's distinct pronunciations, and their probabilities

_LEAST = 0.000001
_KALDI_WORDS = frozenset(["<s>", "</s>", "<eps>", "#0"])
_KALDI_PHONE = re.compile(r"(?:^| )(?:#|<eps>(?: |$))|_[BEIS](?: |$)")  # which Kaldi itself adds
_SPHINX_WORD = re.compile(
    r"(?:<s>|</s>|<sil>|;;.*|##.*|.+\(.*\))\Z"
)  # reserved, comments, variants
_UNSPLITTABLE = re.compile(r"[\s\x00-\x1f\x7f]")
_NOT_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")
_json = json.JSONEncoder(ensure_ascii=False).encode


class Rows(NamedTuple):
    """A block of dictionary rows, in columns. All of a word's variants are in one block."""

    word: Sequence[str]
    phones: Sequence[str]  # with spaces between; "" if the word cannot be pronounced
    probability: Sequence[float | None] | None = None
    syllables: Sequence[str | None] | None = None  # `ber.a.ngin`
    source: Sequence[str | None] | None = None
    flag: Sequence[str | None] | None = None
    count: Sequence[int] | None = None  # type: ignore[assignment]  # hides tuple.count


class StrictFormat(NamedTuple):
    """A format that lists each word once, and cannot hold every word."""

    holds: Callable[[str, str], bool]
    entry: Callable[[str, Variants], str]


def wikipron_lines(rows: Rows, probabilities: bool) -> list[str]:
    columns = [rows.word, rows.phones]
    if probabilities:
        values = rows.probability or [None] * len(rows.word)
        columns.append(["" if value is None else _decimal(value) for value in values])
    if rows.count is not None:
        columns.append([str(count) for count in rows.count])
    return list(map("\t".join, zip(*columns, strict=True)))


def structured_columns(rows: Rows) -> dict[str, Sequence[object]]:
    """The columns of JSON Lines and Parquet."""
    nothing = [None] * len(rows.word)
    columns: dict[str, Sequence[object]] = {
        "word": rows.word,
        "phones": [phones.split() for phones in rows.phones],
        "syllables": [text.split(".") if text else None for text in rows.syllables or nothing],
        "source": rows.source or nothing,
        "confidence": rows.probability or nothing,
        "flag": rows.flag or nothing,
    }
    return columns if rows.count is None else {**columns, "count": rows.count}


def json_lines(rows: Rows) -> list[str]:
    columns = structured_columns(rows)
    records = zip(*columns.values(), strict=True)
    return [_json(dict(zip(columns, record, strict=True))) for record in records]


def _decimal(value: float, least: float = _LEAST) -> str:
    """Never an exponent, never zero, and always a point, which tells it from a phone or a count."""
    digits = f"{min(max(value, least), 1):.6f}".rstrip("0")
    return f"{digits}0" if digits.endswith(".") else digits


def _scaled(variants: Variants, least: float) -> dict[str, str]:
    """Probabilities relative to the best variant's."""
    best = max(value or 0 for value in variants.values())
    return {
        phones: _decimal(1 if value is None or not best else value / best, least)
        for phones, value in variants.items()
    }


def _is_token(word: str) -> bool:
    return not _UNSPLITTABLE.search(word)


def _kaldi_holds(word: str, phones: str) -> bool:
    return _is_token(word) and word not in _KALDI_WORDS and not _KALDI_PHONE.search(phones)


def _kaldi(word: str, variants: Variants) -> str:
    return "\n".join(f"{word} {phones}" for phones in variants)


def _kaldi_prob(word: str, variants: Variants) -> str:
    scaled = _scaled(variants, _LEAST)
    return "\n".join(f"{word} {value} {phones}" for phones, value in scaled.items())


def _mfa_holds(word: str, phones: str) -> bool:
    return _is_token(word) and not NUMBER.fullmatch(phones.partition(" ")[0])


def _mfa(word: str, variants: Variants) -> str:
    if all(value is None for value in variants.values()):
        return "\n".join(f"{word}\t{phones}" for phones in variants)
    scaled = _scaled(variants, 0.01)
    return "\n".join(f"{word}\t{value}\t{phones}" for phones, value in scaled.items())


def _cmudict_holds(word: str, phones: str) -> bool:
    misread = _SPHINX_WORD.match(word) or " # " in f" {phones} "
    return _is_token(word) and not misread


def _cmudict(word: str, variants: Variants) -> str:
    return "\n".join(
        f"{word}({rank}) {phones}" if rank > 1 else f"{word} {phones}"
        for rank, phones in enumerate(variants, 1)
    )


def _pls_holds(word: str, phones: str) -> bool:
    return not _NOT_XML.search(word + phones)


def pls_entry(word: str, variants: Variants, gap: str = "") -> str:
    spoken = dict.fromkeys(escaped(phones.replace(" ", gap)) for phones in variants)
    phonemes = "".join(f"<phoneme>{text}</phoneme>" for text in spoken)
    return f"  <lexeme><grapheme>{escaped(word)}</grapheme>{phonemes}</lexeme>"


STRICT_FORMATS = {
    "kaldi": StrictFormat(_kaldi_holds, _kaldi),
    "kaldi-prob": StrictFormat(_kaldi_holds, _kaldi_prob),
    "mfa": StrictFormat(_mfa_holds, _mfa),
    "cmudict": StrictFormat(_cmudict_holds, _cmudict),
    "pls": StrictFormat(_pls_holds, pls_entry),
}
