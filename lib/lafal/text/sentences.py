"""One sentence at a time, in dictionaries: for so few words, columns cost more than they save.

It asks the same scanner and pronouncer as `reader.py`, and tests hold the two to the same answers.
"""

import re
from collections.abc import Sequence
from itertools import count, repeat
from operator import add
from threading import Lock

from lafal.text.homographs import Homographs, features_at
from lafal.text.offsets import plain_spaces
from lafal.text.scanner import Scanner, Span, tied
from lafal.words.answers import Request
from lafal.words.pronouncer import Pronouncer

MOST_CHARACTERS = 1_500_000  # of remembered chunks; past them all is forgotten, to bound memory


class SentenceReader:
    """Gives a line's phonemes in the default layout, and remembers those of each chunk."""

    def __init__(
        self,
        pronouncer: Pronouncer,
        request: Request,
        scanner: Scanner,
        homographs: Homographs | None,
    ) -> None:
        self._pronouncer, self._request, self._scanner = pronouncer, request, scanner
        self._homographs = homographs
        self._homograph_forms = frozenset(homographs.forms(pronouncer) if homographs else ())
        marks = f"[{re.escape(scanner.outer_marks)}]*+" if scanner.outer_marks else ""
        self._bare_word = re.compile(f"{marks}([A-Za-z][a-z]++){marks}").fullmatch
        self._lock = Lock()
        self._forget()

    def read(self, line: str) -> str:
        parts = plain_spaces(line).split(" ")
        with self._lock:
            if self._characters > MOST_CHARACTERS:
                self._forget()
            said, hooks = self._said, self._hooks
            new = [part for part in parts if part not in said and part not in hooks]
            ordinary = self._meet(new) if new else {}
            chunks = parts
            if not hooks.keys().isdisjoint(parts):
                chunks = tied(parts, map(hooks.get, parts, repeat((0, 0))))
            scanned = {
                chunk: self._spans(chunk)
                for chunk in chunks
                if chunk not in said and chunk not in ordinary
            }
            if ordinary or scanned:
                self._learn(ordinary, scanned)
            if not all(map(said.__contains__, scanned)):
                return " ".join(self._with_homographs(chunks, scanned))
            return " ".join(map(said.__getitem__, chunks))

    def _learn(self, ordinary: dict[str, str], scanned: dict[str, list[Span]]) -> None:
        """Notes what new chunks are said as, unless they hold a homograph."""
        self._characters += sum(map(len, scanned))
        said, phonemes = self._said, self._phonemes
        words = [word for spans in scanned.values() for span in spans for word in span.words]
        if new := [word for word in (*ordinary.values(), *words) if word not in phonemes]:
            phonemes.update(zip(new, self._answers(new), strict=True))
        for part, word in ordinary.items():
            said[part] = part.lower().replace(word, phonemes[word]) if phonemes[word] else part
        for chunk, spans in scanned.items():
            if all(self._homograph_forms.isdisjoint(span.words) for span in spans):
                own = [[phonemes[word] for word in span.words] for span in spans]
                said[chunk] = self._written(chunk, spans, own)

    def _forget(self) -> None:
        self._hooks: dict[str, tuple[int, int]] = {}  # by part, unless it is an ordinary word
        self._is_ordinary: dict[str, bool] = {}  # by word
        self._phonemes: dict[str, str] = {}  # by word, in its `form_in_text`
        self._said: dict[str, str] = {}  # by chunk, unless it holds a homograph
        self._characters = 0

    def _meet(self, parts: list[str]) -> dict[str, str]:
        """Gives the word of each part that is only an ordinary one, and notes the others' hooks."""
        self._characters += sum(map(len, parts))
        is_ordinary, ordinary = self._is_ordinary, {}
        words = [found[1].lower() if found else "" for found in map(self._bare_word, parts)]
        if new := [word for word in words if word and word not in is_ordinary]:
            is_ordinary.update(zip(new, self._scanner.are_ordinary(new), strict=True))
        for part, word in zip(parts, words, strict=True):
            if is_ordinary.get(word) and word not in self._homograph_forms:
                ordinary[part] = word
            else:
                self._hooks[part] = self._scanner.hooks(part)
        return ordinary

    def _spans(self, chunk: str) -> list[Span]:
        """With each word in its `form_in_text`."""
        if (found := self._bare_word(chunk)) and self._is_ordinary[word := found[1].lower()]:
            return [Span(*found.span(1), (word,), " ")]
        spans = self._scanner.spans(chunk)
        for at, span in enumerate(spans):
            if (forms := tuple(map(self._pronouncer.form_in_text, span.words))) != span.words:
                spans[at] = Span(span.start, span.end, forms, span.joiners, None, span.certainty)
        return spans

    def _answers(self, words: list[str], given: Sequence[str] = ()) -> list[str]:
        separator = self._request.notation.phone_separator
        answers = self._pronouncer.answer(words, self._request, given)
        return [phones.replace(" ", separator) for phones in answers.phones]

    def _with_homographs(self, chunks: list[str], new: dict[str, list[Span]]) -> list[str]:
        """What each chunk is said as, where some of the `new` ones depend on their sentence."""
        spans = [new.get(chunk) or self._spans(chunk) for chunk in chunks]
        words = [word.lower() for own in spans for span in own for word in span.words]
        shown = " ".join(map(self._scanner.shown, chunks, spans))
        places = count()  # among `words`

        def phonemes_of(word: str, span: Span, shift: int) -> str:
            assert self._homographs
            place = next(places)
            is_open = word in self._homograph_forms and span.certainty == 1
            start, end = shift + span.start, shift + span.end
            if is_open and (features := features_at(words, place, shown, start, end)):
                phones, _ = self._homographs.choose(word.lower(), features)
                return self._answers([word], [phones])[0]
            return self._phonemes[word]

        said, shift = [], 0
        for chunk, own in zip(chunks, spans, strict=True):
            phonemes = [[phonemes_of(word, span, shift) for word in span.words] for span in own]
            said.append(self._said.get(chunk) or self._written(chunk, own, phonemes))
            shift += len(chunk) + 1
        return said

    def _written(self, chunk: str, spans: list[Span], phonemes: list[list[str]]) -> str:
        """The chunk with each token's `phonemes` in its place. It is spoken whole or not at all."""
        text, done, after_speech = "", 0, False
        for span, own in zip(spans, phonemes, strict=True):
            gap = self._scanner.visible(chunk[done : span.start]) if span.start > done else ""
            if is_spoken := bool(own) and all(own):
                text += gap or " " * after_speech  # `5km` is separate words too
                text += "".join(map(add, span.joiners, own))[1:]
            else:
                text += gap + chunk[span.start : span.end]
            done, after_speech = span.end, is_spoken
        return text + self._scanner.visible(chunk[done:]) if done < len(chunk) else text
