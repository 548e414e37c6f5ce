"""What is known about a letter: its spelling, the vowels and points near it, and its word's root.

Each template gives one number. Stored networks depend on the templates and their order, so changing
one needs a new model format. `tests/engines/ensemble/test_features.py` states them plainly.
"""

from typing import NamedTuple

from lafal.arrays import Bools, Ints, offsets_of
from lafal.compiled import compiled, inlined, interpretable
from lafal.engines.common.shards import Options
from lafal.engines.ensemble.network import Examples
from lafal.engines.ensemble.votes import PLACE_BITS, SHARD_BITS, VoteIndex
from lafal.lexicon.spellings import Stems

_REACH = 5
_PAIR_BITS, _TRIPLE_BITS = 10, 11
_PAIRS, _TRIPLES = 1 << _PAIR_BITS, 1 << _TRIPLE_BITS
# Where each group of templates starts in a row.
_VOWELS, _POINTS, _VOTES, _ROOT = 31, 40, 42, 44


class Letters(NamedTuple):
    """A batch's letters, as the templates read them."""

    symbols: Ints
    offsets: Ints  # of the words
    points: Bools
    is_vowel: Bools  # by symbol
    pad: int  # the symbol beyond a word's ends


def template_offsets(symbols: int, shards: int, has_roots: bool) -> Ints:
    """The first feature number of each template, and then their count."""
    spelling = [*[symbols] * 17, *[_PAIRS] * 5, *[_TRIPLES] * 4, *[_PAIRS] * 3, 12, 12]
    vowels = [*[symbols] * 5, 5, 7, 7, _PAIRS]
    roots = [*[3 * shards + 1] * 2, 6, 10, 11, *[symbols] * 4, _PAIRS, 21]
    return offsets_of([*spelling, *vowels, 32, 30, *roots * has_roots])


@interpretable
@compiled
def describe_letters(
    letters: Letters,
    options: Options,
    stems: Stems,
    votes: VoteIndex,
    right: Ints,
    first_features: Ints,
    doubtful: Ints,
    places: Ints,
    examples: Examples,
) -> int:
    """Fills the last three for each letter that has several options, and counts those letters.

    `right` is empty, or in training holds each letter's true shard.
    """
    rows = examples.features
    count = split = examples.starts[0] = 0
    for word in range(len(letters.offsets) - 1):
        start, end = letters.offsets[word], letters.offsets[word + 1]
        first_split = split
        while split < len(stems.word) and stems.word[split] == word:
            split += 1
        for at in range(start, end):
            if options.starts[at + 1] - options.starts[at] < 2:
                continue
            doubtful[count], place = at, examples.starts[count]
            for option in range(options.starts[at], options.starts[at + 1]):
                places[place], examples.shards[place] = option, options.shards[option]
                place += 1
            examples.starts[count + 1] = place
            _spelling(letters, start, end, at, rows, count)
            _vowels(letters, start, end, at, rows, count)
            _points(letters, start, end, at, rows, count)
            if rows.shape[1] > _VOTES:
                own = right[at] if len(right) else -1
                for tally in range(2):  # the first counts only each word's likeliest split
                    last = split if tally else min(split, first_split + 1)
                    rows[count, _VOTES + tally] = _favourite(
                        options, at, at - start, own, stems, first_split, last, votes, tally
                    )
                likeliest = first_split if split > first_split else -1
                _root(letters, start, end, at, stems, likeliest, rows, count)
            for template in range(rows.shape[1]):
                rows[count, template] += first_features[template]
            count += 1
    return count


@inlined
def _symbol(letters: Letters, start: int, end: int, at: int) -> int:
    return int(letters.symbols[at]) if start <= at < end else letters.pad


@inlined
def _mix(digest: int, value: int) -> int:
    """One step of a 32-bit hash. The factor is 0x9E3779B1, written so that nothing overflows."""
    return (digest ^ digest >> 15 ^ value + 1) * -0x61C8864F & 0xFFFFFFFF


@inlined
def _pair(first: int, second: int) -> int:
    return _mix(_mix(0, first), second) >> 32 - _PAIR_BITS


@inlined
def _triple(first: int, second: int, third: int, bits: int) -> int:
    return _mix(_mix(_mix(0, first), second), third) >> 32 - bits


@inlined
def _spelling(letters: Letters, start: int, end: int, at: int, rows: Ints, row: int) -> None:
    """The nearest symbols, the word's ending and opening, their pairs and triples, the place."""
    for step in range(2 * _REACH + 1):
        rows[row, step] = _symbol(letters, start, end, at + step - _REACH)
    for back in range(4):
        rows[row, 11 + back] = _symbol(letters, start, end, end - 1 - back)
    for forth in range(2):
        rows[row, 15 + forth] = _symbol(letters, start, end, start + forth)
    for step in range(5):
        rows[row, 17 + step] = _pair(rows[row, 3 + step], rows[row, 4 + step])
    for step in range(4):
        near = rows[row, 3 + step], rows[row, 4 + step], rows[row, 5 + step]
        rows[row, 22 + step] = _triple(near[0], near[1], near[2], _TRIPLE_BITS)
    third = _symbol(letters, start, end, start + 2)
    rows[row, 26] = _pair(rows[row, 11], rows[row, 12])
    rows[row, 27] = _triple(rows[row, 11], rows[row, 12], rows[row, 13], _PAIR_BITS)
    rows[row, 28] = _triple(rows[row, 15], rows[row, 16], third, _PAIR_BITS)
    rows[row, 29], rows[row, 30] = min(at - start, 11), min(end - at - 1, 11)


@inlined
def _vowels(letters: Letters, start: int, end: int, at: int, rows: Ints, row: int) -> None:
    """Three vowels ahead and two behind: stress and harmony reach across any consonants."""
    for template in range(5):
        rows[row, _VOWELS + template] = 0
    after = before = gap = 0
    for other in range(at + 1, end):
        if letters.is_vowel[letters.symbols[other]]:
            if after < 3:
                rows[row, _VOWELS + after] = letters.symbols[other]
            after, gap = after + 1, gap or min(other - at, 4)
    for other in range(at - 1, start - 1, -1):
        if letters.is_vowel[letters.symbols[other]]:
            if before < 2:
                rows[row, _VOWELS + 3 + before] = letters.symbols[other]
            before += 1
    rows[row, _VOWELS + 5] = gap
    rows[row, _VOWELS + 6], rows[row, _VOWELS + 7] = min(after, 6), min(before, 6)
    digest = _mix(_mix(_mix(0, rows[row, _REACH]), rows[row, _VOWELS]), rows[row, _VOWELS + 1])
    rows[row, _VOWELS + 8] = _mix(digest, gap) >> 32 - _PAIR_BITS


@inlined
def _points(letters: Letters, start: int, end: int, at: int, rows: Ints, row: int) -> None:
    nearby = before = after = 0
    for other in range(start, end):
        if letters.points[other]:
            before, after = before + (other < at), after + (other >= at)
            if abs(other - at) <= 2:
                nearby |= 1 << at + 2 - other
    rows[row, _POINTS], rows[row, _POINTS + 1] = nearby, min(before, 4) * 6 + min(after, 5)


@inlined
def _favourite(
    options: Options,
    at: int,
    place: int,
    own: int,
    stems: Stems,
    first_split: int,
    end_split: int,
    votes: VoteIndex,
    tally: int,
) -> int:
    """The option that words of the same root favour, and its lead. In training a letter's `own`
    vote is left out, or the network would learn to trust a word's own entry."""
    favourite = most = second = 0
    for option in range(options.starts[at], options.starts[at + 1]):
        shard, total = options.shards[option], 0
        for split in range(first_split, end_split):
            root, in_root = stems.root[split], place - stems.start[split]
            if in_root >= 0 and place < stems.end[split] and root + 1 < len(votes.first):
                key = (root << PLACE_BITS | in_root + stems.lost[split]) << SHARD_BITS | shard
                for vote in range(votes.first[root], votes.first[root + 1]):
                    total += votes.counts[vote, tally] * (votes.key[vote] == key)
                total -= shard == own
        if total > most:
            favourite, most, second = shard, total, most
        else:
            second = max(second, total)
    return favourite * 3 + min(most - second, 3) if most > second else 0


@inlined
def _root(
    letters: Letters, start: int, end: int, at: int, stems: Stems, split: int, rows: Ints, row: int
) -> None:
    """Where the letter lies in the root of a `split`. A word with none, -1, is its own root."""
    first, last, lost = start, end, 0
    if split >= 0:
        first, last, lost = start + stems.start[split], start + stems.end[split], stems.lost[split]
    inside = first <= at < last
    rows[row, _ROOT] = 3 * (split >= 0) + (at >= first) + (at >= last)
    rows[row, _ROOT + 1] = min(at - first + lost + 1, 9) * inside
    rows[row, _ROOT + 2] = min(last - at, 10) * inside
    for back in range(3):
        rows[row, _ROOT + 3 + back] = _symbol(letters, start, end, last - 1 - back) * inside
    rows[row, _ROOT + 6] = _symbol(letters, start, end, first) * inside
    rows[row, _ROOT + 7] = _pair(rows[row, _ROOT + 3], rows[row, _ROOT + 4])
    before = after = 0
    for other in range(first, last):
        if letters.is_vowel[letters.symbols[other]]:
            before, after = before + (other < at), after + (other > at)
    rows[row, _ROOT + 8] = (1 + min(before, 3) * 5 + min(after, 4)) * inside
