"""Learns which letters give which phones, by expectation maximization, in any script."""

import re
import unicodedata
from collections.abc import Collection, Sequence
from itertools import chain

import numpy as np

from lafal.arrays import Ints, code_points, offsets_of, text_of
from lafal.lexicon.aligned import AlignedWords
from lafal.lexicon.lattice import learned_lengths
from lafal.lexicon.spellings import Spellings

Phones = Sequence[str]

_VIRAMA = 9  # the combining class of signs that silence an inherent vowel
_INHERENT = "\ufdd0"  # a noncharacter that stands where a vowel sign would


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
    number_of = {phone: number for number, phone in enumerate(inventory)}
    lengths = np.asarray(learned_lengths(words, phones, number_of, trailing))
    numbers = np.fromiter(map(number_of.get, chain.from_iterable(phones)), np.int32)
    return _digraphs_on_first_letter(_labelled(words, numbers, lengths, inventory))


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
