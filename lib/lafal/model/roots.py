"""An affixed form of a known word sounds, inside its affixes, as that word does."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from lafal.languages.description import Morphology
from lafal.lexicon.spellings import Spellings
from lafal.model.parts import ModelParts
from lafal.model.variants import Variants


class Root(NamedTuple):
    key: str
    phones: str
    start: int  # where it begins in the affixed form
    lost: int  # letters that a prefix swallowed


class RootKeeper:
    def __init__(self, model: ModelParts, morphology: Morphology) -> None:
        self._model = model
        user, own = model.user_lexicon, model.lexicon
        self._keys = [*user.first_row, *(key for key in own.first_row if key not in user.first_row)]
        self._user_roots = len(user.first_row)
        self._stemmer = morphology.stemmer(self._keys)

    def kept(self, keys: Sequence[str], guesses: Variants) -> Variants:
        """The guesses for some words, each with its root's sounds put in."""
        roots, positions = self._find(keys), guesses.position.tolist()
        own = [keys[at] for at in positions]
        return guesses.with_phones(self._keep(own, guesses.phones, list(map(roots.get, positions))))

    def _find(self, keys: Sequence[str]) -> dict[int, Root]:
        """The known root of each word that has one; a user's word goes before the model's."""
        stems = self._stemmer(Spellings.of(keys))
        order = np.lexsort((stems.root >= self._user_roots, stems.word))
        first = order[np.diff(stems.word[order], prepend=-1) != 0]
        roots = {}
        for word, root, start, _, lost in zip(*(at[first].tolist() for at in stems), strict=True):
            lexicon = self._model.user_lexicon if root < self._user_roots else self._model.lexicon
            key = self._keys[root]
            roots[word] = Root(key, lexicon.columns.phones[lexicon.first_row[key]], start, lost)
        return roots

    def _keep(self, keys: list[str], phones: list[str], roots: list[Root | None]) -> list[str]:
        differing = [
            (row, root)
            for row, root in enumerate(roots)
            if root and not _holds(phones[row], root, keys[row])
        ]
        aligned = self._model.letter_classes(
            [key for row, root in differing for key in (keys[row], root.key)],
            [run for row, root in differing for run in (phones[row], root.phones)],
        )
        kept = list(phones)
        for (row, root), word, own in zip(differing, aligned[::2], aligned[1::2], strict=True):
            if word and own:
                kept[row] = " ".join(filter(None, self._spliced(keys[row], word, root, own)))
        return kept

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


def _holds(phones: str, root: Root, key: str) -> bool:
    """A quick test that spares most words their alignment."""
    sounds = root.phones.partition(" ")[2] if root.lost else root.phones
    return f" {sounds} " in f" {phones} " and key.count(root.key[root.lost :]) == 1
