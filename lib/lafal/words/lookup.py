"""Known words and their pronunciations."""

from collections.abc import Sequence
from typing import NamedTuple, Self

from lafal.languages.description import Language
from lafal.lexicon.cleaning import clean
from lafal.lexicon.entry import Entry
from lafal.lexicon.spellings import POINT
from lafal.storage.folder import StoredModel
from lafal.storage.readying import lexicon_buffers, value_of
from lafal.storage.strings import Index, Strings
from lafal.words.alphabet import Alphabet
from lafal.words.points import has_points


class Columns(NamedTuple):
    """Rows with one key stand together, the likeliest first."""

    key: Sequence[str]
    word: Sequence[str | None]  # as written, where that is not the key
    phones: Sequence[str]
    syllables: Sequence[str | None]
    weight: Sequence[float | None]  # None or 0 where it is not known


class Lookup(NamedTuple):
    """A lexicon that is indexed by key."""

    columns: Columns
    first_row: dict[str, int] | Index
    spelled: list[tuple[str, str]]  # each key that is written otherwise, and how

    @classmethod
    def of_entries(cls, entries: Sequence[Entry], alphabet: Alphabet, language: Language) -> Self:
        """From entries that are already `oriented`."""
        words = [entry.word for entry in entries]
        grouped: dict[str, dict[tuple[str | None, str], tuple[str | None, float | None]]] = {}
        for entry, key in zip(entries, alphabet.keys(words), strict=True):
            written: str | None = clean(entry.word).strip()
            syllables = alphabet.keys([entry.syllables])[0] if entry.syllables else None
            if language.syllable_points and has_points(key):
                key, syllables, written = key.replace(POINT, ""), syllables or key, None
            if syllables and syllables.replace(POINT, "") != key:
                syllables = None  # A word spelled with a dot cannot show points.
            variant = None if written == alphabet.shown(key) else written, " ".join(entry.phones)
            grouped.setdefault(key, {}).setdefault(variant, (syllables, entry.probability))
        rows = [
            (key, *variant, *rest)
            for key, variants in grouped.items()
            for variant, rest in sorted(variants.items(), key=lambda item: -(item[1][1] or 1))
        ]
        columns = Columns._make([row[at] for row in rows] for at in range(len(Columns._fields)))
        first_row = {row[0]: at for at, row in reversed(list(enumerate(rows)))}
        return cls(columns, first_row, [(key, word) for key, word, *_ in rows if word])

    @classmethod
    def of_model(cls, model: StoredModel) -> Self:
        buffers = model.readied(lexicon_buffers)
        texts = (Strings(buffers, name) for name in Columns._fields[:-1])
        columns = Columns._make([*texts, memoryview(buffers["weight"]).cast("B").cast("d")])
        return cls(columns, Index(buffers, "key"), value_of(buffers["spelled"]))

    def variants(self, row: int, written: str) -> list[tuple[str, float]]:
        """The distinct pronunciations of the word at `row`, with probabilities.
        Entries whose capitals match `written` come first, which tells `US` from `us`."""
        key, word, phones, _, weight = self.columns
        end = row + 1
        while end < len(key) and key[end] == key[row]:
            end += 1
        if end == row + 1:
            return [(phones[row], 1.0)]
        own = clean(written).strip()
        rows = sorted(range(row, end), key=lambda at: (word[at] != own, bool(word[at])))
        weights: dict[str, float] = {}
        ceiling = float("inf")
        for at in rows:
            ceiling = min(ceiling, weight[at] or 1.0)
            weights.setdefault(phones[at], ceiling)
        total = sum(weights.values())
        return [(variant, share / total) for variant, share in weights.items()]
