"""Learns which letters give which phones, by expectation maximization, in any script."""

import re
import unicodedata
from collections.abc import Collection, Iterable, Sequence
from itertools import chain

import numpy as np

from lafal.arrays import Ints, code_points, offsets_of, text_of
from lafal.lexicon import lattice
from lafal.lexicon.aligned import AlignedWords
from lafal.lexicon.spellings import Spellings
from lafal.limits import MAX_WORD_LETTERS

Phones = Sequence[str]

_MOST_PHONES_A_LETTER = 10
_ROUNDS = 8
# What is believed of a run before any is counted: one phone is likeliest.
_PRIOR = np.array([0.2, *(0.1**extra for extra in range(_MOST_PHONES_A_LETTER))])
_UNSEEN = 1e-5 * _PRIOR
_VIRAMA = 9  # the combining class of signs that silence an inherent vowel
_INHERENT = "\ufdd0"  # a noncharacter that stands where a vowel sign would


def can_align(word: str, phones: Phones) -> bool:
    return 0 < len(word) <= MAX_WORD_LETTERS and len(phones) <= _MOST_PHONES_A_LETTER * len(word)


def learn_alignment(
    words: Spellings, phones: Sequence[Phones], trailing: Collection[str] = ()
) -> AlignedWords:
    """Align words that `can_align`. A `trailing` phone joins the letter before it."""
    marks = _marks_among(words.letters)
    if _VIRAMA not in map(unicodedata.combining, marks):
        return _by_letter(words, phones, trailing)
    # With no place of its own, an inherent vowel often goes to the next consonant.
    unmarked = re.compile(f"[^{marks}](?![{marks}])")
    padded = [unmarked.sub(rf"\g<0>{_INHERENT}", word) for word in words.words]
    rows = _by_letter(Spellings.of(padded), phones, trailing).rows()
    return AlignedWords.of(words, list(map(_without_padding, padded, rows)))


def _marks_among(letters: Ints) -> str:
    distinct = text_of(np.unique(letters))
    return "".join(letter for letter in distinct if unicodedata.category(letter).startswith("M"))


def _without_padding(word: str, classes: list[str]) -> list[str]:
    row: list[str] = []
    for letter, own in zip(word, classes, strict=True):
        row.append(f"{row.pop()} {own}".strip() if letter == _INHERENT else own)
    return row


def _by_letter(
    words: Spellings, phones: Sequence[Phones], trailing: Collection[str]
) -> AlignedWords:
    inventory = sorted(set(chain.from_iterable(phones)))
    pairs = _pairs(words, phones, inventory, trailing)
    table = _empty_table(min(16 * len(words.letters), 4096 * len(np.unique(words.letters))))
    lengths = np.empty(len(words.letters), np.int64)
    for round_number in range(_ROUNDS):
        room = len(table.keys) * 3 // 4 - int(np.count_nonzero(table.keys))
        lattice.sweep(table, pairs, _UNSEEN if round_number else _PRIOR, max(room, 1), lengths)
        used = np.flatnonzero(table.keys)
        letter, count = table.letter[used], table.expected[used]
        table.weight[used] = count / (np.bincount(letter, count)[letter] + 1e-9)
        table.expected[used] = 0
    lattice.sweep(table, pairs, _UNSEEN, 0, lengths)
    return _digraphs_on_first_letter(_labelled(words, pairs.phones, lengths, inventory))


class Aligner:
    """Aligns more words in the way that some were, given `AlignedWords.class_counts`."""

    def __init__(self, class_counts: Iterable[tuple[str, str, int]]) -> None:
        letters, classes, counts = zip(*class_counts, strict=True)
        runs = [name.split() for name in classes]
        self._inventory = sorted(set(chain.from_iterable(runs)))
        self._table = _empty_table(len(runs))
        pairs = _pairs(Spellings.of(letters), runs, self._inventory)
        shares = np.array(counts) / np.bincount(pairs.letters, counts)[pairs.letters]
        lattice.enter(self._table, pairs, shares)

    def align(self, words: Spellings, phones: Sequence[Phones]) -> AlignedWords:
        """Align words that `can_align`, also where letters or phones are new."""
        new = set(chain.from_iterable(phones)).difference(self._inventory)
        inventory = [*self._inventory, *sorted(new)]
        pairs = _pairs(words, phones, inventory)
        lengths = np.empty(len(words.letters), np.int64)
        lattice.sweep(self._table, pairs, _UNSEEN, 0, lengths)
        return _labelled(words, pairs.phones, lengths, inventory)


def _empty_table(keys: int) -> lattice.Weights:
    size = 1 << (2 * keys + 64).bit_length()
    return lattice.Weights(
        np.zeros(size, np.int64), np.zeros(size, np.int32), np.zeros(size), np.zeros(size)
    )


def _pairs(
    words: Spellings, phones: Sequence[Phones], inventory: Phones, trailing: Collection[str] = ()
) -> lattice.Pairs:
    number_of = {phone: number for number, phone in enumerate(inventory)}
    sizes = np.fromiter(map(len, phones), np.int64, len(phones))
    numbers = np.fromiter(map(number_of.get, chain.from_iterable(phones)), np.int32, sizes.sum())
    longest = np.clip(sizes - np.diff(words.offsets) + 2, 2, _MOST_PHONES_A_LETTER)
    trails = np.array([phone in trailing for phone in inventory], np.bool_)[numbers]
    return lattice.Pairs(words.letters, words.offsets, numbers, offsets_of(sizes), longest, trails)


def _labelled(words: Spellings, phones: Ints, lengths: Ints, inventory: Phones) -> AlignedWords:
    """Give each letter the class made of the next `lengths[letter]` phones."""
    starts = offsets_of(lengths)
    names = ["", *inventory]
    labels = np.zeros(len(lengths), np.int64)
    labels[lengths == 1] = phones[starts[:-1][lengths == 1]] + 1
    runs: dict[str, int] = {}
    for letter in np.flatnonzero(lengths > 1).tolist():
        run = " ".join([inventory[at] for at in phones[starts[letter] : starts[letter + 1]]])
        labels[letter] = runs.setdefault(run, len(names) + len(runs))
    names += runs
    used = sorted(np.flatnonzero(np.bincount(labels)).tolist(), key=names.__getitem__)
    renumbered = np.zeros(len(names), np.int32)
    renumbered[used] = np.arange(len(used))
    return AlignedWords(words, renumbered[labels], [names[label] for label in used])


def _digraphs_on_first_letter(aligned: AlignedWords) -> AlignedWords:
    """EM may put the ŋ of `ng` on the g. Move a sound left when its letter mostly has it only
    after one certain silent letter; the o of French `homme` keeps its own. A mark begins no
    digraph: the sign that stacks Khmer's consonants must not take their sounds."""
    if aligned.classes[0] != "":
        return aligned
    letters, labels = aligned.spellings.letters.astype(np.int64), aligned.labels.copy()
    is_mark = np.isin(letters, code_points(_marks_among(letters)))
    follows_silence = np.roll((labels == 0) & ~is_mark, 1) & (labels != 0)
    follows_silence[aligned.spellings.offsets[:-1]] = False
    second = np.flatnonzero(follows_silence)
    _, sound, sound_counts = np.unique(
        letters << 32 | labels, return_inverse=True, return_counts=True
    )
    _, digraph, digraph_counts = np.unique(
        letters[second - 1] << 32 | sound[second], return_inverse=True, return_counts=True
    )
    moved = second[2 * digraph_counts[digraph] > sound_counts[sound[second]]]
    labels[moved - 1], labels[moved] = labels[moved], 0
    return AlignedWords(aligned.spellings, labels, aligned.classes)
