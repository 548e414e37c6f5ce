"""Finds the tokens of a chunk and the words that each is spoken as, in any script."""

import re
from collections.abc import Callable, Iterable
from typing import NamedTuple
from unicodedata import category

from lafal.languages.matching import compiled, with_classes
from lafal.languages.normalizer import ALWAYS, Normalizer
from lafal.languages.readings import KnownWords
from lafal.lexicon.cleaning import clean
from lafal.limits import MAX_WORD_LETTERS
from lafal.text.markup import MARKUP
from lafal.text.offsets import clean_with_offsets, plain_spaces, visible

# Why a token has no words.
ADDRESS = "address"
NUMBER = "number"
SYMBOL = "symbol"
TAG = "tag"

_LONGEST_HAN_WORD = 8
_COMMON_MARKS = "\"'()[],.:;?!“”‘’«»…\t\r\n"

_SPOKEN_PUNCTUATION = "%‰&@#§′″"
_NO_TOKEN_START = frozenset(" `\"'()[],.:;?!“”")
_WORD = r"[\p{L}\p{N}][\p{L}\p{M}\p{N}]*(?:(?:'|(?<=\d)[.,:](?=\d))[\p{L}\p{M}\p{N}]+)*"
_ASCII_WORD = re.compile(  # the same, where no other script goes on with it
    r"[A-Za-z0-9]++(?:(?:'|(?<=\d)[.,:](?=\d))[A-Za-z0-9]++)*+(?![.,:']?[^\0-\x7f–—“”…])"
)
_COMPOUND = r"[\p{L}\p{M}']{1,50}(?:-[\p{L}\p{M}']{1,50}){1,8}"
_HAN, _FIRST_HAN = r"\p{Han}", "\u2e80"
_PAIR_OF_WORDS = re.compile(r'["(]?([A-Za-z][a-z]{1,40})-([a-z]{2,40})[,.:;?!)"]{0,3}')
_SYMBOL = r"(?s)[0-9]\u20e3|.[\p{M}\p{So}\U0001f3fb-\U0001f3ff\U000e0020-\U000e007f]*"
# Whatever can fail after a repetition has a bound, or a long line would take quadratic time.
_ADDRESS = r"""(?x)
    (?: (?i:[a-z]{2,10}://|www\.|mailto:)(?=[\w/[])
          | [\w.+-]{1,64}@[\w-]{1,63}\.(?=\w)
          | (?:[\w-]{1,63}\.){1,4}(?:com|org|net|edu|gov|info|io|id|ly|co)\b
        ) (?:[^\s<>"“”]*[\w/=])?
      | (?<!\w)[#@][0-9_]{0,30}[^\W\d][^\s!-/:-@\[-^`{-~“”…]*"""
_joiners = re.compile("[^ -]+|[ -](?![^ -])").sub  # leaves the space or hyphen before each word
_KEYCAP = "\u20e3"
_UNUSUAL = re.compile(rf"[.:][\w/[]|[@#{_KEYCAP}]")  # without these, there is no address


class Span(NamedTuple):
    """A token's place in its chunk, and either its words or a flag."""

    start: int
    end: int
    words: tuple[str, ...]
    joiners: str = ""  # for each word, the space or hyphen before it; the first is not written
    flag: str | None = None
    certainty: float = 1.0  # that these are the right words
    phones: tuple[str, ...] = ()  # for each word, if they were written inline
    rule: str | None = None  # the name of the one that gave the words


class Gap(NamedTuple):
    """What lies between two tokens, and how a reader sees it."""

    start: int
    end: int
    shown: str


class Scanner:
    """The rules that say what a token is: a user's entry, an address, a rule's match, a word."""

    def __init__(
        self,
        letters: frozenset[str],
        in_lexicon: Callable[[str], bool],
        user_words: frozenset[str],
        normalizer: Callable[[KnownWords], Normalizer] | None,
        *,
        spellings: Callable[[], Iterable[str]],
        entities: bool,
        cased_words: frozenset[str] = frozenset(),
        markup: bool = False,
    ) -> None:
        self.markup = markup
        self._cased_words = cased_words
        self._letters = letters
        self._in_lexicon = in_lexicon
        self._user_words = user_words
        self._user_lengths = sorted(set(map(len, user_words)), reverse=True)
        # A mark at the edge of a user's entry, as in `dll.`, may be part of a word.
        edges = {word[:1] for word in user_words} | {word[-1:] for word in user_words}
        self.outer_marks = "".join(mark for mark in _COMMON_MARKS if mark not in edges)
        known = KnownWords(in_lexicon, lambda word: word.lower() in user_words, spellings)
        self._normalizer = normalizer(known) if normalizer else None
        self._parts_compounds = bool(self._normalizer and self._normalizer.parts_compounds)
        self._entities = entities
        written = "".join([*letters, *user_words])
        self._reads_han = max(written, default="") >= _FIRST_HAN and with_classes(_HAN).search(
            written
        )
        self.respellings = self._normalizer.respellings if self._normalizer else frozenset()

    def chunks(self, line: str) -> list[str]:
        """The line, cut at each space that no rule sees across, as the reader cuts it."""
        parts = plain_spaces(line).split(" ")
        return tied(parts, map(self.hooks, parts))

    def hooks(self, part: str) -> tuple[int, int]:
        """See `Normalizer.hooks`."""
        text = clean_with_offsets(part, entities=self._entities)[0] if "&" in part else clean(part)
        return self._normalizer.hooks(text) if self._normalizer else (0, 0)

    def are_ordinary(self, words: list[str]) -> list[bool]:
        """Which lower-case ASCII words are only themselves, with a capital or `outer_marks` too."""
        ordinary = self._normalizer.are_ordinary(words) if self._normalizer else [True] * len(words)
        if "ı" in self._letters:  # The first letter may have been `I`, which is then not `i`.
            ordinary = [
                plain and word[:1] != "i" for word, plain in zip(words, ordinary, strict=True)
            ]
        cased = self._cased_words
        if cased.isdisjoint(words):
            return ordinary
        return [plain and word not in cased for word, plain in zip(words, ordinary, strict=True)]

    def spans(self, chunk: str) -> list[Span]:
        if not self.markup:
            return self._plain_spans(chunk)
        spans, done = [], 0
        for found in (*MARKUP.finditer(chunk), None):
            plain = self._plain_spans(chunk[done : found.start() if found else None])
            spans += [span._replace(start=span.start + done, end=span.end + done) for span in plain]
            if found:
                spans.append(self._markup_span(found))
                done = found.end()
        return spans

    def _markup_span(self, found: re.Match[str]) -> Span:
        start, end = found.span()
        if found["word"] and found["phones"].strip():
            return Span(start, end, (clean(found["word"]),), " ", phones=(found["phones"],))
        if runs := tuple((found["raw"] or "").split()):
            words = tuple(f"[[{run}]]" for run in runs)
            return Span(start, end, words, " " * len(runs), phones=runs)
        if found[0].lower() in self._user_words:
            return Span(start, end, (found[0],), " ")
        return Span(start, end, (), flag=TAG)

    def _plain_spans(self, chunk: str) -> list[Span]:
        may_be_pair = "-" in chunk and self._parts_compounds and not self._user_words
        if may_be_pair and (pair := _PAIR_OF_WORDS.fullmatch(chunk)):
            first, second = pair.groups()
            if all(self.are_ordinary([*{first.lower(), second}])):  # The commonest chunk of all.
                return [Span(*pair.span(1), (first,), " "), Span(*pair.span(2), (second,), " ")]
        if "&" not in chunk and clean(chunk) == chunk:
            return self._scan(chunk)
        text, offsets = clean_with_offsets(chunk, entities=self._entities)
        return [
            span._replace(start=offsets[span.start], end=offsets[span.end])
            for span in self._scan(text)
        ]

    def odd_gaps(self, chunk: str, spans: list[Span]) -> list[Gap]:
        """The gaps that hold an HTML entity or an invisible character."""
        if chunk.isascii() and "&" not in chunk and "\x1b" not in chunk:
            return []
        starts, ends = [0, *(span.end for span in spans)], [*(span.start for span in spans), None]
        gaps = ((start, chunk[start:end]) for start, end in zip(starts, ends, strict=True))
        return [
            Gap(start, start + len(gap), shown)
            for start, gap in gaps
            if (shown := self.visible(gap)) != gap
        ]

    def visible(self, gap: str) -> str:
        return visible(gap, entities=self._entities)

    def _scan(self, text: str) -> list[Span]:
        spans, at, size, rules = [], 0, len(text), self._normalizer
        ties = rules.ties(text) if rules and " " in text else None
        is_usual = not (size > MAX_WORD_LETTERS or _UNUSUAL.search(text))
        while at < size:
            span = None
            if text[at] not in _NO_TOKEN_START:
                if rules and (said := rules.say(text, at, ties)):
                    end, spoken, certainty, rule = said
                    words = tuple(spoken.replace("-", " ").split())
                    joiners = _joiners("", f" {spoken}") if "-" in spoken else " " * len(words)
                    span = Span(at, end, words, joiners, None, certainty, (), rule)
                if not (span and is_usual):
                    span = self._own_span(text, at, span, is_usual)
            if self._user_words:
                span = self._user_span(text, at, span.end if span else at + 1) or span
            if span:
                spans.append(span)
            at = span.end if span else at + 1
        return spans

    def _own_span(self, text: str, start: int, said: Span | None, is_usual: bool) -> Span | None:
        """An address, word or symbol, unless what a rule has `said` comes before it."""
        first, word = text[start], _ASCII_WORD.match(text, start)
        kind = "L" if word else category(first)[0]  # letter, number, punctuation, unassigned...
        if not word and kind in "LNC":
            word = with_classes(_WORD).match(text, start)
        if not is_usual:
            address = (word or first in "#@") and compiled(_ADDRESS).match(text, start)
            if address and not (said and said.end == address.end()):  # Sites go by their domain.
                return Span(start, address.end(), (), flag=ADDRESS)
            if word and len(word[0]) > MAX_WORD_LETTERS:
                return self._word_span(start, word[0])
            if text.startswith(_KEYCAP, start + 1):
                said = word = None
        if said:
            return said
        if word:
            may_be_whole = not self._parts_compounds and "-" in text
            compound = self._known_compound(text, start) if may_be_whole else None
            return self._word_span(start, compound or self._han_part(word[0]))
        if first.isspace() or (kind == "P" and first not in _SPOKEN_PUNCTUATION):
            return None
        return Span(start, with_classes(_SYMBOL).match(text, start).end(), (), flag=SYMBOL)

    def _word_span(self, start: int, word: str) -> Span:
        end = start + len(word)
        if word.isalpha() or self._letters.issuperset(c for c in word if category(c)[0] == "N"):
            return Span(start, end, (word,), " ")
        return Span(start, end, (), flag=NUMBER)

    def _known_compound(self, text: str, start: int) -> str | None:
        """A word with hyphens is read in parts, unless the lexicon is all we know to go by."""
        compound = with_classes(_COMPOUND).match(text, start)
        return compound[0] if compound and self._in_lexicon(compound[0]) else None

    def _han_part(self, run: str) -> str:
        """Chinese has no spaces, so a clause is cut where an unknown character begins or ends."""
        is_known = [letter.lower() in self._letters for letter in run] if self._reads_han else []
        if all(is_known) or not with_classes(_HAN).search(run):
            return run
        if listed := self._listed_start(run):
            return listed
        for end in range(1, len(run)):
            if is_known[end] != is_known[0] or self._listed_start(run[end:]):
                return run[:end]
        return run

    def _listed_start(self, run: str) -> str | None:
        """The longest known word that a run of Chinese begins with."""
        sizes = (
            range(min(len(run), _LONGEST_HAN_WORD), 0, -1) if with_classes(_HAN).match(run) else ()
        )
        return next((run[:size] for size in sizes if self._in_lexicon(run[:size])), None)

    def _user_span(self, text: str, start: int, least_end: int) -> Span | None:
        """The longest user's entry that covers the usual token and ends where a word may end."""
        for length in self._user_lengths:
            end = start + length
            word = text[start:end]
            fits = least_end <= end <= len(text) and word.lower() in self._user_words
            if fits and (end == least_end or not text[end : end + 1].isalnum()):
                return Span(start, end, (word,), " ")
        return None


def tied(parts: list[str], hooks: Iterable[tuple[int, int]]) -> list[str]:
    """A line's chunks, from its parts and their hooks."""
    chunks: list[str] = []
    open_hooks = 0
    for part, (left, right) in zip(parts, hooks, strict=True):
        if (open_hooks or left) and chunks and (open_hooks & left or (open_hooks | left) & ALWAYS):
            chunks[-1] += f" {part}"
        else:
            chunks.append(part)
        open_hooks = right
    return chunks
