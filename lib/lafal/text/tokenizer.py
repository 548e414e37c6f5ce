"""Lines to tokens, and tokens to the words that they are spoken as.

Lines are cut into chunks, at each space that no rule of the normalizer sees across. The usual chunk
is one ordinary word between common marks, and is its own token. Any other is scanned the first time
that it is met, and its tokens are copied from then on.
"""

from collections.abc import Sequence
from itertools import zip_longest
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lafal.arrays import Bools, Ints, code_points, offsets_in, text_of, with_room
from lafal.compiled import compiled, interpretable
from lafal.languages.normalizer import ALWAYS
from lafal.text.markup import masked
from lafal.text.offsets import plain_spaces
from lafal.text.scanner import Scanner
from lafal.text.string_table import LOWER_CASE_BIT, StringTable
from lafal.text.vocabulary import Reading, Vocabulary
from lafal.words.word_batch import picked

HIDDEN = -1  # in place of a character that readers do not see, such as a soft hyphen

Records = NDArray[Any]

# A token's words are the rows from its `first_word` up to the next token's.
TOKEN = np.dtype([(name, np.int32) for name in ("start", "end", "flag", "first_word")])
# A word's number in the vocabulary, and the space or hyphen before it unless it begins its token.
SPOKEN = np.dtype([("word", np.int32), ("joiner", np.int32)])
_CHUNK = np.dtype(
    [
        (name, np.int32)
        for name in ("left_hooks", "right_hooks", "first_token", "end_token", "has_odd_gaps")
    ]
)
_START, _END, _WORD_START, _WORD_END = range(4)  # the rows of `parts`
_UNJUDGED, _ORDINARY, _SPECIAL = range(3)  # the kinds of word
_SPACE, _A, _Z = map(ord, " az")


class Tokens(NamedTuple):
    """The tokens of some lines, in columns. Each list of offsets ends with the total."""

    text: Ints  # the lines end to end, as code points, with their gaps as readers see them
    line_starts: Ints  # in `text`
    first_tokens: Ints  # of each line
    tokens: Records  # of TOKEN, with offsets in `text`; one more row ends the last token's words
    spoken: Records  # of SPOKEN


class Tokenizer:
    """Enters the words that it finds in a vocabulary, and remembers the chunks that it scanned."""

    def __init__(self, scanner: Scanner, vocabulary: Vocabulary) -> None:
        self.vocabulary = vocabulary
        self.chunks = StringTable()
        self._scanner = scanner
        marks = code_points(scanner.outer_marks)
        self._is_mark = np.bincount(marks, minlength=1).astype(np.bool_)
        self._kinds = np.array([_SPECIAL], np.uint8)  # by word number
        self._chunk_rows, self._hooked_chunks = np.zeros(1, _CHUNK), 1
        # Row 0 is no token, so a `first_token` of 0 shows that a chunk has yet to be scanned.
        self._chunk_rows[0] = 0, 0, 1, 1, 0
        self._tokens, self._token_count = np.zeros(2, TOKEN), 1
        self._spoken = np.zeros(0, SPOKEN)
        self._with_odd_gaps: dict[int, Ints] = {}  # such chunks, as readers see them

    def tokenize(self, lines: Sequence[str]) -> Tokens:
        text = cut = _with_plain_spaces("".join(lines))
        if self._scanner.markup:
            cut = _with_plain_spaces("".join(map(masked, lines)))
        line_starts = offsets_in(lines)
        parts = np.empty((4, np.count_nonzero(cut == _SPACE) + len(lines)), np.int64)
        first_parts = np.zeros(len(lines) + 1, np.int64)
        _cut_at_spaces(cut, line_starts, self._is_mark, parts, first_parts)
        words = self._ordinary_words(text, parts)
        chunks = self._other_chunks(text, parts, words)
        if self._with_odd_gaps:
            for part in self._chunk_rows["has_odd_gaps"][chunks].nonzero()[0].tolist():
                text[parts[_START, part] : parts[_END, part]] = self._with_odd_gaps[chunks[part]]
        scanned = self._chunk_rows, self._tokens, self._spoken
        first_tokens = np.zeros(len(lines) + 1, np.int64)
        work = parts, first_parts, words, chunks, *scanned, first_tokens
        word_count = _list_tokens(*work, self._tokens[:0], self._spoken[:0])  # only measures
        tokens, spoken = np.zeros(first_tokens[-1] + 1, TOKEN), np.zeros(word_count, SPOKEN)
        _list_tokens(*work, tokens, spoken)
        return Tokens(text, line_starts, first_tokens, tokens, spoken)

    def _ordinary_words(self, text: Ints, parts: Ints) -> Ints:
        """For each part, its word's number if that is all there is to read in it, or else 0."""
        table = self.vocabulary.words
        words = table.numbers_in(text, parts[_WORD_START], parts[_WORD_END], LOWER_CASE_BIT)
        self._kinds = with_room(self._kinds, len(table))
        kinds = self._kinds.take(words)
        if new := list(set(words[kinds == _UNJUDGED].tolist())):
            are_ordinary = self._scanner.are_ordinary(picked(table.strings, new))
            self._kinds[new] = np.where(are_ordinary, _ORDINARY, _SPECIAL)
            kinds = self._kinds.take(words)
        words *= kinds == _ORDINARY
        return words

    def _other_chunks(self, text: Ints, parts: Ints, words: Ints) -> Ints:
        """For each part, the number of the scanned chunk that begins with it, or else 0."""
        chunks = np.zeros(len(words), np.int32)
        others = (words == 0).nonzero()[0]
        if not len(others):
            return chunks
        starts, ends = parts[_START], parts[_END]
        chunks[others] = self.chunks.numbers_in(text, starts[others], ends[others])
        if new := self.chunks.strings[self._hooked_chunks :]:
            self._chunk_rows = with_room(self._chunk_rows, len(self.chunks))
            rows = [(*self._scanner.hooks(part), 0, 0, 0) for part in new]
            self._chunk_rows[self._hooked_chunks : len(self.chunks)] = rows
        tied = np.empty(len(others), np.int64)
        if count := _tie(parts, words, chunks, self._chunk_rows, tied):
            tied = tied[:count]
            chunks[tied] = self.chunks.numbers_in(text, starts[tied], ends[tied])
            self._chunk_rows = with_room(self._chunk_rows, len(self.chunks))
        self._hooked_chunks = len(self.chunks)  # Tied chunks hook on to nothing.
        met = chunks[chunks != 0]
        if unscanned := met[self._chunk_rows["first_token"][met] == 0].tolist():
            self._scan(list(set(unscanned)))
        return chunks

    def _scan(self, chunks: list[int]) -> None:
        """Adds the tokens and words of new chunks to the tables."""
        first_token = self._token_count
        first_word = int(self._tokens["first_word"][first_token])
        tokens: list[tuple[int, int, int, int]] = []
        words: list[str | Reading] = []
        joiners: list[str] = []
        token_offsets = [first_token]
        for number in chunks:
            chunk = self.chunks.strings[number]
            spans = self._scanner.spans(chunk)
            for span in spans:
                flag = self.vocabulary.label(span.flag)
                tokens.append((span.start, span.end, flag, first_word + len(words)))
                if span.phones or span.certainty < 1:
                    said = zip_longest(span.words, span.phones)
                    words += (Reading(word, phones, span.certainty) for word, phones in said)
                else:
                    words += span.words
                joiners.append(span.joiners)
            token_offsets.append(first_token + len(tokens))
            if gaps := self._scanner.odd_gaps(chunk, spans):
                self._chunk_rows["has_odd_gaps"][number] = True
                shown = self._with_odd_gaps[number] = code_points(chunk)
                for start, end, gap in gaps:
                    shown[start:end] = [*map(ord, gap), *[HIDDEN] * (end - start - len(gap))]
        self._token_count, end_word = token_offsets[-1], first_word + len(words)
        self._tokens = with_room(self._tokens, self._token_count + 1)
        self._tokens[first_token : self._token_count + 1] = [*tokens, (0, 0, 0, end_word)]
        self._spoken = with_room(self._spoken, end_word)
        self._spoken["word"][first_word:end_word] = self.vocabulary.numbers(words)
        self._spoken["joiner"][first_word:end_word] = code_points("".join(joiners))
        self._chunk_rows["first_token"][chunks] = token_offsets[:-1]
        self._chunk_rows["end_token"][chunks] = token_offsets[1:]


def _with_plain_spaces(text: str) -> Ints:
    codes = code_points(text)
    if not text.isascii():
        wide = (codes > 127).nonzero()[0]
        codes[wide] = code_points(plain_spaces(text_of(codes[wide])))
    return codes


@interpretable
@compiled
def _cut_at_spaces(
    text: Ints, line_starts: Ints, is_mark: Bools, parts: Ints, first_parts: Ints
) -> None:
    """Finds what lies between spaces, and in each such part the word, if it is all but marks.

    A word here is two or more ASCII letters, of which only the first may be a capital.
    """
    part = 0
    for line in range(len(line_starts) - 1):
        start, line_end = line_starts[line], line_starts[line + 1]
        while start <= line_end:
            at = start
            while at < line_end and text[at] < len(is_mark) and is_mark[text[at]]:
                at += 1
            word_start = at
            if at < line_end and _A <= text[at] | LOWER_CASE_BIT <= _Z:
                at += 1
                while at < line_end and _A <= text[at] <= _Z:
                    at += 1
            word_end = at if at > word_start + 1 else word_start
            while at < line_end and text[at] != _SPACE:
                if text[at] >= len(is_mark) or not is_mark[text[at]]:
                    word_end = word_start
                at += 1
            parts[_START, part], parts[_END, part] = start, at
            parts[_WORD_START, part], parts[_WORD_END, part] = word_start, word_end
            part, start = part + 1, at + 1
        first_parts[line + 1] = part


@interpretable
@compiled
def _tie(parts: Ints, words: Ints, chunks: Ints, rows: Records, tied: Ints) -> int:
    """Stretches a part over the next ones that it hooks on to, and lists and counts such parts."""
    count, last = 0, -1
    while last + 1 < len(chunks):
        first = last = last + 1
        right = rows[chunks[first]].right_hooks
        while last + 1 < len(chunks):
            left = rows[chunks[last + 1]].left_hooks
            # Within a line, and only there, the next part starts one space after this one ends.
            if not (right & left or (right | left) & ALWAYS) or (
                parts[_START, last + 1] != parts[_END, last] + 1
            ):
                break
            last += 1
            right = rows[chunks[last]].right_hooks
            words[first] = words[last] = chunks[last] = 0
        if last > first:
            parts[_END, first], tied[count] = parts[_END, last], first
            count += 1
    return count


@interpretable
@compiled
def _list_tokens(
    parts: Ints,
    first_parts: Ints,
    words: Ints,
    chunks: Ints,
    chunk_rows: Records,
    chunk_tokens: Records,
    chunk_spoken: Records,
    first_tokens: Ints,
    tokens: Records,
    spoken: Records,
) -> int:
    """Fills `first_tokens` and, unless they are empty, `tokens` and `spoken`. Counts the words."""
    token = word = 0
    for line in range(len(first_parts) - 1):
        for part in range(first_parts[line], first_parts[line + 1]):
            if words[part]:
                if len(tokens):
                    new = tokens[token]
                    new.start, new.end = parts[_WORD_START, part], parts[_WORD_END, part]
                    new.first_word, spoken[word].word = word, words[part]
                token, word = token + 1, word + 1
                continue
            chunk = chunk_rows[chunks[part]]
            for row in range(chunk.first_token, chunk.end_token):
                old, size = chunk_tokens[row], chunk_tokens[row + 1].first_word
                size -= old.first_word
                if len(tokens):
                    new, shift = tokens[token], parts[_START, part]
                    new.start, new.end = old.start + shift, old.end + shift
                    new.flag, new.first_word = old.flag, word
                    for at in range(size):
                        spoken[word + at] = chunk_spoken[old.first_word + at]
                token, word = token + 1, word + size
        first_tokens[line + 1] = token
    if len(tokens):
        tokens[token].first_word = word
    return word
