"""An affixed form of a known word sounds, inside its affixes, as that word does."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from lafal.arrays import Ints
from lafal.languages.description import Morphology, Stems
from lafal.lexicon.spellings import Spellings
from lafal.model.parts import ModelParts
from lafal.words.variants import Variants


class Root(NamedTuple):
    key: str
    phones: str
    start: int  # where it begins in the affixed form
    lost: int  # letters that a prefix swallowed


class RootKeeper:
    def __init__(self, model: ModelParts, morphology: Morphology) -> None:
        self._model = model
        lexicons = model.user_lexicon.columns, model.lexicon.columns
        # Of equal keys the stemmer lists the earliest first: the likeliest variant.
        self._keys = [key for lexicon in lexicons for key in lexicon.key]
        self._phones = [phones for lexicon in lexicons for phones in lexicon.phones]
        self._user_roots = len(model.user_lexicon.columns.key)
        self._stemmer = morphology.stemmer(self._keys)

    def kept(self, keys: Sequence[str], guesses: Variants) -> Variants:
        """The guesses for some words, each with its root's sounds put in."""
        differing = list(self._differing(keys, guesses))
        aligned = self._model.letter_classes(
            [own for _, key, root in differing for own in (key, root.key)],
            [run for row, _, root in differing for run in (guesses.phones[row], root.phones)],
        )
        kept = list(guesses.phones)
        for (row, key, root), word, own in zip(differing, aligned[::2], aligned[1::2], strict=True):
            if word and own:
                kept[row] = " ".join(filter(None, self._spliced(key, word, root, own)))
        return guesses.with_phones(kept)

    def root_of(self, key: str) -> str | None:
        stems, (split,) = self._likeliest_splits([key])
        return self._keys[stems.root[split]] if split >= 0 else None

    def _likeliest_splits(self, keys: Sequence[str]) -> tuple[Stems, Ints]:
        """All splits, and each word's row among them, or -1. A user's word is preferred."""
        stems = self._stemmer(Spellings.of(keys))
        order = np.lexsort((stems.root >= self._user_roots, stems.word))
        first = order[np.diff(stems.word[order], prepend=-1) != 0]
        split_of = np.full(len(keys), -1)
        split_of[stems.word[first]] = first
        return stems, split_of

    def _differing(self, keys: Sequence[str], guesses: Variants) -> Iterator[tuple[int, str, Root]]:
        """The rows that do not hold their known root's phones."""
        stems, split_of = self._likeliest_splits(keys)
        rows = np.flatnonzero(split_of[guesses.position] >= 0)
        splits = split_of[guesses.position[rows]]
        columns = (
            rows,
            stems.word[splits],
            stems.root[splits],
            stems.start[splits],
            stems.lost[splits],
        )
        for row, word, root, start, lost in zip(*(own.tolist() for own in columns), strict=True):
            phones = self._phones[root]
            sounds = phones.partition(" ")[2] if lost else phones
            if f" {sounds} " not in f" {guesses.phones[row]} ":
                yield row, keys[word], Root(self._keys[root], phones, start, lost)

    def _spliced(self, key: str, word: list[str], root: Root, own: list[str]) -> list[str]:
        end = root.start + len(own) - root.lost
        spliced = [*word[: root.start], *own[root.lost :], *word[end:]]
        language = self._model.language
        vowels = language.letter_groups.vowels if language.letter_groups else ""
        if end < len(key) and key[end] in vowels:  # The suffix has a say: anaʔ, but anakan.
            joint = [
                phone for phone in word[end - 1].split()[1:] if phone in language.trailing_phones
            ]
            if key[end - 1] in vowels:
                spliced[end - 1] = " ".join(filter(None, [own[-1], *joint]))
            elif own[-1] in language.trailing_phones:
                spliced[end - 1] = word[end - 1]
        return spliced
