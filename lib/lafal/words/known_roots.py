"""An affixed form of a known word sounds, inside its affixes, as that word does."""

from collections.abc import Iterator
from typing import NamedTuple

from lafal.words.answers import ENGINE, Request
from lafal.words.model_parts import ModelParts
from lafal.words.sources import NOTHING, Found, guesses
from lafal.words.variants import Variants, rewritten, scaled
from lafal.words.word_batch import WordBatch, picked

_SPARE_GUESSES = 4


class Root(NamedTuple):
    """A known word inside another."""

    key: str
    phones: str
    start: int  # where it begins in the affixed form
    lost: int  # letters that a prefix swallowed


class KnownRoots:
    """The source for affixed forms: the engine's guess, with the root's own sounds put in."""

    name = ENGINE

    def __init__(self, model: ModelParts) -> None:
        self._model = model

    def find(self, words: WordBatch, request: Request) -> Found:
        root_of = self.roots(words)
        if not root_of:
            return NOTHING
        rows, roots = list(root_of), list(root_of.values())
        words = words.only(rows)
        guessed = guesses(self._model, words, request.nbest if request.weighs else None)
        kept = self._kept(words, roots, guessed)
        if not request.weighs:
            return Found(rows, kept)
        # Guesses that differ only inside the root become one, so more are needed to fill the list.
        if again := [at for at, before in enumerate(guessed) if kept[at] != before]:
            some = words.only(again)
            more = guesses(self._model, some, request.nbest + _SPARE_GUESSES)
            for at, own in zip(again, self._kept(some, picked(roots, again), more), strict=True):
                kept[at] = own
        return Found(rows, list(map(scaled, kept, map(self._certainty, roots))))

    def roots(self, words: WordBatch) -> dict[int, Root]:
        """The likeliest root of each word that has one, by its row. A user's word is preferred."""
        user, lexicon = self._model.user_lexicon.columns, self._model.lexicon.columns
        own_count = len(user.key)
        roots: dict[int, Root] = {}
        from_user = set()
        splits = zip(*(column.tolist() for column in words.known_stems()), strict=True)
        for word, row, start, _, lost in splits:
            if row >= own_count:
                if word not in roots:
                    row -= own_count
                    roots[word] = Root(lexicon.key[row], lexicon.phones[row], start, lost)
            elif word not in from_user:
                from_user.add(word)
                roots[word] = Root(user.key[row], user.phones[row], start, lost)
        return roots

    def _certainty(self, root: Root) -> float:
        """In a model that records its doubts, a form is no surer than its root."""
        model = self._model
        if not model.certainty or root.key in model.user_lexicon.first_row:
            return 1.0
        _, share = model.lexicon.variants(model.lexicon.first_row[root.key], root.key)[0]
        return share * model.certainty.get(root.key, 1.0)

    def _kept(self, words: WordBatch, roots: list[Root], guessed: list[Variants]) -> list[Variants]:
        """The guesses, each with its root's sounds put in."""
        kept = list(guessed)
        differing = list(_differing(roots, guessed))
        if not differing:
            return kept
        aligned = self._model.letter_classes(
            [own for at, _ in differing for own in (words.keys[at], roots[at].key)],
            [own for at, phones in differing for own in (phones, roots[at].phones)],
        )
        mended = {
            (at, phones): " ".join(
                filter(None, self._spliced(words.keys[at], word, roots[at], own))
            )
            for (at, phones), word, own in zip(differing, aligned[::2], aligned[1::2], strict=True)
            if word and own
        }
        for at in {at for at, _ in mended}:
            kept[at] = rewritten(kept[at], (mended.get((at, old), old) for old, _ in kept[at]))
        return kept

    def _spliced(self, key: str, word: list[str], root: Root, own: list[str]) -> list[str]:
        """The classes of a word's letters, with the root's `own` in place of its guessed ones."""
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


def _differing(roots: list[Root], guessed: list[Variants]) -> Iterator[tuple[int, str]]:
    """The guesses that do not hold their root's phones, each after its word's row."""
    for at, (root, variants) in enumerate(zip(roots, guessed, strict=True)):
        sounds = root.phones.partition(" ")[2] if root.lost else root.phones
        for phones, _ in variants:
            if f" {sounds} " not in f" {phones} ":
                yield at, phones
