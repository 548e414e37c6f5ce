"""Reference readings of running text, and which of them a tool's output gets wrong."""

import csv
import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

_LETTER_PHONES = {"ng": "ŋ", "ny": "ɲ", "sy": "ʃ", "c": "tʃ", "j": "dʒ", "y": "j", "g": "ɡ"}
_SILENT_MARKS = re.compile(r"""[.,;:!?"'“”‘’()\[\]…-]+""")
_OUTPUT_WORD = re.compile(r"(?:[^\W_]|[\u0300-\u036f])+")
_ALLOPHONES = str.maketrans("ɛɔɪʊɑɐʌɘɾɹgvχ", "eoiuaaaərrɡfx")
_NOTATION = [
    (re.compile(pattern), replacement)
    for pattern, replacement in [
        (r"[\s\u0300-\u036fˈˌːʲʷˤ]", ""),
        ("ɲ(?=tʃ|dʒ)", "n"),
        ("[nɲ]ɲ", "ɲ"),
        ("ʔ(?=[aiueoə])|(?<=i)j(?=[aeouə])|(?<=u)w(?=[aeioə])", ""),
        ("b(?![aiueoərlʒjw])", "p"),
        ("d(?![aiueoərlʒjw])", "t"),
        ("ɡ(?![aiueoərlʒjw])", "k"),
        ("(?<=[aeo])j(?![aiueoə])", "i"),
        ("(?<=[ao])w(?![aiueoə])", "u"),
    ]
]
# For speed, an alignment is given up once it is this many edits behind the best.
_BEAM = 25


class Label(NamedTuple):
    """A row of the labels file. It covers `chunks` white-space chunks."""

    chunks: int
    kind: str
    readings: tuple[str, ...]


class Reference(NamedTuple):
    """A token, its offsets in its sentence, and the readings that are right."""

    text: str
    start: int
    end: int
    kind: str  # native, foreign or unscored
    readings: tuple[str, ...]


class Sentence(NamedTuple):
    """A labelled line of a file in DATA/id."""

    file: str
    line: int
    text: str
    references: list[Reference]


class Verdict(NamedTuple):
    """What a tool said for a token, and whether that is wrong."""

    reference: Reference
    said: str
    wrong: bool


class _Alignment(NamedTuple):
    """Verdicts on a sentence's first tokens, and what they cost."""

    edits: int
    wrong: int
    verdicts: tuple[Verdict, ...]


def fold_native(phones: str) -> str:
    """Forgives notation: stress, allophones, glides and final devoicing."""
    text = unicodedata.normalize("NFD", phones.replace("ç", "ʃ")).translate(_ALLOPHONES)
    for pattern, replacement in _NOTATION:
        text = pattern.sub(replacement, text)
    return text


def fold_foreign(phones: str) -> str:
    """Also forgives what speakers vary in foreign words."""
    text = fold_native(phones).translate(str.maketrans("ʔzʃ", "kss"))
    return re.sub(r"(.)\1", r"\1", text.replace("ei", "e").replace("ou", "o"))


def is_doubtful(chunk: str) -> bool:
    """Whether the spelling alone shows that `plain_reading` cannot be trusted."""
    word = re.sub(r"^[\W_]+|[\W_]+$", "", chunk).lower()
    # An e, x or q; a k that closes a syllable; a digit or mark; no vowel at all.
    return bool(re.search("[exq]|k(?![aiuorl])|klah$|[^a-z-]|^[^aiuo]+$", word))


def plain_reading(chunk: str) -> str:
    letters = re.sub("[^a-z]", "", chunk.lower())
    return re.sub("n[gy]|sy|[cjyg]", lambda match: _LETTER_PHONES[match[0]], letters)


def read_sentences(folder: Path, labels_file: Path) -> list[Sentence]:
    """The sentences that the labels name, each with a reference for every token."""
    labels: dict[tuple[str, int], dict[int, Label]] = defaultdict(dict)
    rows = (row for row in labels_file.read_text("utf-8").splitlines() if not row.startswith("#"))
    for row in csv.DictReader(rows, delimiter="\t", quoting=csv.QUOTE_NONE):
        first, _, last = row["token"].partition("-")
        chunks = int(last or first) - int(first) + 1
        label = Label(chunks, row["kind"], tuple(row["readings"].split("|")))
        labels[row["file"], int(row["line"])][int(first)] = label
    files = {name: (folder / name).read_text("utf-8").split("\n") for name, _ in labels}
    sentences = []
    for (name, line), by_position in labels.items():
        text = files[name][line - 1]
        references = list(_references(text, by_position, f"{name}, line {line}"))
        sentences.append(Sentence(name, line, text, references))
    return sentences


def _references(text: str, labels: dict[int, Label], place: str) -> Iterator[Reference]:
    chunks = list(re.finditer(r"\S+", text))
    if any(first + label.chunks - 1 > len(chunks) for first, label in labels.items()):
        raise ValueError(f"{place}: a label lies past the end of the sentence")
    index = 0
    while index < len(chunks):
        chunk = chunks[index]
        label = labels.get(index + 1) or _default_label(chunk[0], place)
        index += label.chunks if label else 1
        if label:
            start, end = chunk.start(), chunks[index - 1].end()
            yield Reference(text[start:end], start, end, label.kind, label.readings)


def _default_label(chunk: str, place: str) -> Label | None:
    if _SILENT_MARKS.fullmatch(chunk):
        return None
    if not any(map(str.isalnum, chunk)):
        return Label(1, "unscored", ())
    if is_doubtful(chunk):
        raise ValueError(f"{place}: {chunk!r} is doubtful and has no label")
    return Label(1, "native", (plain_reading(chunk),))


def judge(references: Sequence[Reference], output: str, *, any_k: bool = False) -> list[Verdict]:
    """Shares the output's words among the tokens, in order, with the fewest wrong phones.

    With `any_k`, `k` and `ʔ` are the same phone in native words too.
    """
    words = _OUTPUT_WORD.findall(output)
    folds = {"native": cache(_fold_any_k if any_k else fold_native), "foreign": cache(fold_foreign)}
    # The best alignment of the tokens so far, by how many words they take.
    best = {0: _Alignment(0, 0, ())}
    for reference in references:
        fold = folds.get(reference.kind)
        accepted = set(map(fold, reference.readings)) if fold else set()
        longest = max(map(len, accepted), default=0)
        is_last = reference is references[-1]
        extended: dict[int, _Alignment] = {}
        for start, before in best.items():
            for end in range(start, len(words) + 1):
                said = " ".join(words[start:end])
                edits = min(Levenshtein.distance(fold(said), r) for r in accepted) if fold else 0
                cost = (before.edits + edits, before.wrong + bool(edits))
                if end not in extended or cost < (extended[end].edits, extended[end].wrong):
                    verdict = Verdict(reference, said, bool(edits))
                    extended[end] = _Alignment(*cost, (*before.verdicts, verdict))
                if fold and len(fold(said)) > longest + _BEAM and not is_last:
                    break
        limit = min(alignment.edits for alignment in extended.values()) + _BEAM
        best = {end: a for end, a in extended.items() if a.edits <= limit or is_last}
    return [v for v in best[len(words)].verdicts if v.reference.kind != "unscored"]


def _fold_any_k(phones: str) -> str:
    return fold_native(re.sub("ʔ(?![aiueoə])", "k", phones))
