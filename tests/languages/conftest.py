import re
from operator import add

import pytest

from lafal.text.scanner import Scanner, Span, tied


class Speaker:
    """Shows what a normalizer makes of a line, without a model."""

    def __init__(self, normalizer, lexicon=(), user_words=()):
        known = {*lexicon, *user_words}
        self.scanner = Scanner(
            frozenset("abcdefghijklmnopqrstuvwxyz"),
            lambda word: word.lower() in known,
            frozenset(user_words),
            normalizer,
            spellings=lambda: lexicon,
            entities=True,
        )

    def __call__(self, line):
        """The line's words as spoken, with the marks between them. Flagged tokens are in braces."""
        return " ".join(map(self._spoken, self.scanner.chunks(line)))

    def by_chunks(self, line):
        """The line's spans as the reader finds them, which scans no ordinary word."""
        parts = line.split(" ")
        hooks = [(0, 0) if self._ordinary(part) else self.scanner.hooks(part) for part in parts]
        spans, shift = [], 0
        for chunk in tied(parts, hooks):
            word = self._ordinary(chunk)
            for span in (
                [Span(*word.span(1), (word[1],), " ")] if word else self.scanner.spans(chunk)
            ):
                spans.append(span._replace(start=span.start + shift, end=span.end + shift))
            shift += len(chunk) + 1
        return spans

    def _ordinary(self, part):
        marks = f"[{re.escape(self.scanner.outer_marks)}]*"
        word = re.fullmatch(f"{marks}([A-Za-z][a-z]+){marks}", part)
        return word if word and self.scanner.are_ordinary([word[1].lower()])[0] else None

    def _spoken(self, chunk):
        text, done = "", 0
        for span in self.scanner.spans(chunk):
            text += chunk[done : span.start] or " " * bool(done)
            spoken = "".join(map(add, span.joiners, span.words))[1:].lower()
            text += spoken or f"{{{chunk[span.start : span.end]}}}"
            done = span.end
        return text + chunk[done:]


@pytest.fixture(scope="session")
def speaker():
    return Speaker


def pytest_generate_tests(metafunc):
    """A test of `written` and `spoken` takes its cases from its docstring's rows."""
    if metafunc.function.__doc__ and {"written", "spoken"} <= set(metafunc.fixturenames):
        rows = [row.strip() for row in metafunc.function.__doc__.splitlines() if " => " in row]
        metafunc.parametrize(("written", "spoken"), [re.split(" +=> +", row) for row in rows])
