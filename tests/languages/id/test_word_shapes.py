import re
from itertools import product

from hypothesis import given
from hypothesis import strategies as st

from lafal.languages.id.normalization.tables import SHAPES, SLANG
from lafal.languages.id.normalization.word_shapes import is_suspect, is_unsayable

LETTERS, C = "abcdefghijklmnopqrstuvwxyz", "[^aeiouy]"
UNSAYABLE = re.compile(
    rf"^(?!(?:{'|'.join(SHAPES['onset'])})(?:(?<=...)|(?!{C}))|mc|ng){C}{C}|^y{C}|^{C}+$"
    rf"|(?!{'|'.join(SHAPES['coda'])})([^aeiouyhlrw])(?!\1)[^aeiouyhs]$"
)
SUSPECT = re.compile(
    "^[^aeiou]+$|^di[^aeiou]{3}|^(?:di)?[aeiou]?[^aeiou]{2,}[aeiou]?(?:nya|ku|mu|lah)$"
    r"|^[aeiou]?[^aeiou]{3,}(?:an|in)$|aa(?!n)|ee|ii|oo|uu|([^a])\1(?:\1|$)"
    f"|(?:{'|'.join(SLANG['ending'])})$|wkw|wkak|wkok|hehe|hhe|ckck"
)
PIECES = [*LETTERS, *"aeiou", "di", "nya", "ku", "mu", "lah", "an", "in", "wk", "he", "ck", "str"]


def assert_as_the_patterns_say(words):
    for word in words:
        assert is_unsayable(word) == bool(UNSAYABLE.search(word)), word
        assert is_suspect(word) == bool(UNSAYABLE.search(word) or SUSPECT.search(word)), word


def test_every_short_word():
    assert_as_the_patterns_say(map("".join, product(["", *LETTERS], LETTERS, LETTERS, ["", "a"])))


@given(st.randoms(use_true_random=True))
def test_longer_words(random):
    sizes = [1, 2, 3, 4, 5, 6] * 50
    assert_as_the_patterns_say("".join(random.choices(PIECES, k=size)) for size in sizes)
