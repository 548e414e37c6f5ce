"""Lines that have been read. Each form of output is gathered from the vocabulary by word number."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from lafal.arrays import Ints, code_points, text_of
from lafal.compiled import compiled, inlined, interpretable, interpreted_if_early
from lafal.text.layout import BREAK, gaps
from lafal.text.tokenizer import Records, Tokens
from lafal.text.tokens import Counts, Token
from lafal.text.vocabulary import Vocabulary
from lafal.words.answers import ENGINE, UNKNOWN_LETTERS

_SPACE, _HYPHEN = map(ord, " -")


class SpokenText(NamedTuple):
    """What a reader gives. Its `tokens` need a reader that was asked for details."""

    lines: Sequence[str]
    found: Tokens
    vocabulary: Vocabulary

    def phonemes(self) -> list[str]:
        """Each word's phones run together. Marks, spacing and unspoken tokens stay as they are."""
        vocabulary, notation = self.vocabulary, self.vocabulary.notation
        separator = code_points(" " if notation.word_separator is None else notation.word_separator)
        text = gaps(self.found, notation)
        work = text, *self.found[1:], vocabulary.rows, vocabulary.phonemes, separator
        offsets = np.zeros(len(self.lines) + 1, np.int64)
        result = np.empty(2 * len(self.found.text) + 100, np.int32)
        while not interpreted_if_early(0, _write_phonemes, *work, result, offsets):
            result = np.empty(2 * len(result), np.int32)
        written = text_of(result[: offsets[-1]])
        return [written[start:end] for start, end in pairwise(offsets.tolist())]

    def tokens(self) -> list[list[Token]]:
        numbers = self.found.spoken["word"].tolist()
        distinct = {number: self.vocabulary.pronunciation(number) for number in set(numbers)}
        words = tuple([distinct[number] for number in numbers])
        rows, labels = self.found.tokens.tolist(), self.vocabulary.labels
        bounds = pairwise(self.found.first_tokens.tolist())
        starts = self.found.line_starts.tolist()
        result = []
        for line, shift, (first, last) in zip(self.lines, starts, bounds, strict=False):
            tokens = []
            for (start, end, flag, word), (*_, end_word) in pairwise(rows[first : last + 1]):
                start, end = start - shift, end - shift
                tokens.append(
                    Token(line[start:end], start, end, words[word:end_word], labels[flag])
                )
            result.append(tokens)
        return result

    def word_counts(self) -> Counter[str]:
        """The words that are spoken, in lower case, after normalization."""
        numbers, times = np.unique(self.found.spoken["word"], return_counts=True)
        counts: Counter[str] = Counter()
        for word, count in zip(self.vocabulary.lower_case(numbers), times.tolist(), strict=True):
            counts[word] = counts.get(word, 0) + count
        return counts

    def counts(self) -> Counts:
        tokens, label = self.found.tokens, self.vocabulary.label
        sources = self.vocabulary.rows["source"][self.found.spoken["word"]]
        initials = self.found.text[tokens["start"][:-1][np.diff(tokens["first_word"]) > 0]]
        return Counts(
            lines=len(self.lines),
            tokens=len(tokens) - 1,
            words=len(sources),
            engine_words=int(np.count_nonzero(sources == label(ENGINE))),
            flagged=int(np.count_nonzero(tokens["flag"])),
            native=int(np.count_nonzero(np.strings.isalpha(initials.view("U1")))),
            foreign=int(np.count_nonzero(tokens["flag"] == label(UNKNOWN_LETTERS))),
        )


@interpretable
@compiled
def _write_phonemes(
    text: Ints,
    line_starts: Ints,
    first_tokens: Ints,
    tokens: Records,
    spoken: Records,
    rows: Records,
    phonemes: Ints,
    separator: Ints,
    result: Ints,
    offsets: Ints,
) -> bool:
    """Copies the text, with words' phonemes in place of their tokens. False if it lacks room."""
    size = 0
    for line in range(len(line_starts) - 1):
        done, end_of_speech, break_at = line_starts[line], -1, -1
        for token in range(first_tokens[line], first_tokens[line + 1] + 1):
            is_last = token == first_tokens[line + 1]  # stands for the end of the line
            first_word = tokens[token].first_word
            end_word = first_word if is_last else tokens[token + 1].first_word
            if first_word == end_word and not is_last:
                continue  # It is copied with the gap around it.
            until = line_starts[line + 1] if is_last else tokens[token].start
            if size + (until - done) * (len(separator) + 1) > len(result):
                return False
            for at in range(done, until):
                code = text[at]
                # A separator is written only between two things on one line.
                if code == BREAK and size > offsets[line] and result[size - 1] >= _SPACE:
                    break_at = size
                elif code >= 0:
                    if break_at == size and code >= _SPACE:
                        size = _copy(separator, 0, len(separator), result, size)
                    result[size] = code
                    size += 1
            for word in range(first_word, end_word):
                row = rows[spoken[word].word]
                if size + len(separator) + 1 + row.end - row.start > len(result):
                    return False
                if spoken[word].joiner == _HYPHEN:
                    result[size] = _HYPHEN
                    size += 1
                elif size == max(break_at, end_of_speech):  # `5km` is separate words too
                    size = _copy(separator, 0, len(separator), result, size)
                end_of_speech = size = _copy(phonemes, row.start, row.end, result, size)
            done = tokens[token].end
        offsets[line + 1] = size
    return True


@inlined
def _copy(source: Ints, start: int, end: int, result: Ints, size: int) -> int:
    for at in range(np.uint64(end - start)):
        result[np.uint64(size) + at] = source[np.uint64(start) + at]
    return size + end - start
