"""Merges the word lists and the review into one marked spelling for each word."""

from pathlib import Path
from typing import NamedTuple

from families import Split, following_root, splits_of
from glottal import with_glottal_stop
from marked import plain
from word_lists import first_spellings, second_spellings

REVIEWED = Path(__file__).with_name("reviewed.txt")
LEFT_OUT = Path(__file__).with_name("left_out.txt")


class Reading(NamedTuple):
    """One way to say a word."""

    spelling: str
    probability: float | None = None


class Word(NamedTuple):
    """A word's readings, the commonest first, and where they come from."""

    readings: list[Reading]
    root: str
    is_reviewed: bool
    first: str | None  # its marked spelling in each of the lists
    second: str | None


def as_listed(first: str | None, second: str | None) -> str:
    """Where the lists disagree, [ə] wins: the first tends to spread one `é` over a whole word, and
    the second to give a common word the `é` of a rare homograph."""
    if first and second:
        return "".join(
            own if own == other else "e" for own, other in zip(first, second, strict=True)
        )
    return first or second or ""


def merged_words() -> dict[str, Word]:
    """The review wins over the lists, and a root over its affixed forms."""
    first, second, reviewed = first_spellings(), second_spellings(), _reviewed()
    left_out = set(_lines(LEFT_OUT))
    listed = {
        word: as_listed(first.get(word), second.get(word))
        for word in second | first
        if word not in left_out
    }
    verdicts = {word: readings[0].spelling for word, readings in reviewed.items()}
    roots = {word: with_glottal_stop(own) for word, own in listed.items()} | verdicts

    def readings(word: str, split: Split) -> list[Reading]:
        if word in reviewed:
            return reviewed[word]
        return [Reading(following_root(listed[word], split, roots.get(split.root)))]

    return {
        word: Word(
            readings(word, split), split.root, word in reviewed, first.get(word), second.get(word)
        )
        for word, split in sorted(splits_of(listed | verdicts, reviewed).items())
    }


def _reviewed() -> dict[str, list[Reading]]:
    words: dict[str, list[Reading]] = {}
    for line in _lines(REVIEWED):
        spelling, _, probability = line.partition(" ")
        reading = Reading(spelling, float(probability) if probability else None)
        words.setdefault(plain(spelling), []).append(reading)
    return {
        word: sorted(readings, key=lambda reading: -(reading.probability or 1))
        for word, readings in words.items()
    }


def _lines(path: Path) -> list[str]:
    return [line for line in path.read_text("utf-8").splitlines() if line[:1] not in ("", "#")]
