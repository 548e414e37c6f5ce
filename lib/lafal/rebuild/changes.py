"""The list of words that a version adds, removes and changes."""

from pathlib import Path

from lafal.batch.writers import delimited_lines
from lafal.rebuild.dictionary import FILE_NAMES

CHANGES = "changes.tsv"


def write_changes(folder: Path, previous: Path | None) -> dict[str, int]:
    """Compare the dictionaries of two versions, and count each kind of change."""
    old = _pronunciations(previous) if previous else {}
    new = _pronunciations(folder)
    changes = {
        "added": [word for word in new if word not in old],
        "removed": [word for word in old if word not in new],
        "changed": [word for word in new if old.get(word, new[word]) != new[word]],
    }
    with (folder / CHANGES).open("xb") as stream:
        stream.write(delimited_lines([("change", "word", "old", "new")], "\t"))
        for kind, words in changes.items():
            rows = ((kind, word, old.get(word), new.get(word)) for word in words)
            stream.write(delimited_lines(rows, "\t"))
    return {kind: len(words) for kind, words in changes.items()}


def _pronunciations(folder: Path) -> dict[str, str]:
    """Variants stay in their order, since the first is the one that is spoken."""
    words: dict[str, str] = {}
    with (folder / FILE_NAMES["wikipron"]).open(encoding="utf-8", newline="\n") as lines:
        for line in lines:
            word, _, phones = line.removesuffix("\n").partition("\t")
            words[word] = f"{words[word]} | {phones}" if word in words else phones
    return words
