"""`lafal.compat` beside `phonemizer` with espeak-ng, on words whose phones they agree on."""

import inspect
import pickle
import re
from itertools import product

import phonemizer
import pytest
from hypothesis import given
from hypothesis import strategies as st
from phonemizer.backend import EspeakBackend
from phonemizer.separator import Separator

import lafal
from lafal import compat

WORDS = ["satu", "dua", "Lima", "cuci", "baju", "pantai", "bunga"]
LINES = [
    "satu dua",
    "",
    '"Satu," cuci (baju) pantai!',
    "  lima ,dua , satu,bunga...  dua?! ",
    " ",
    "...",
    "- satu — dua; 2",
    "? lima",
    "(satu) - (dua), -, lima\r",
]
SEPARATORS = [
    {},
    {"phone": "-", "word": "_"},
    {"phone": " ", "word": ""},
    {"phone": " ", "word": " | ", "syllable": "."},
    {"phone": None, "word": None},
]
FLAGS = ("strip", "prepend_text", "preserve_empty_lines", "preserve_punctuation", "with_stress")


def both(text, separator=None, **options):
    return [
        module.phonemize(text, "id", separator=kind(**separator or {}), **options)
        for module, kind in ((compat, compat.Separator), (phonemizer, Separator))
    ]


@pytest.mark.parametrize("separator", SEPARATORS, ids=str)
@pytest.mark.parametrize("text", [LINES, "\n".join(["", *LINES, ""])], ids=["list", "string"])
def test_every_combination_of_options_is_laid_out_alike(text, separator):
    for values in product([False, True], repeat=len(FLAGS)):
        options = dict(zip(FLAGS, values, strict=True))
        ours, theirs = both(text, separator, **options)
        assert ours == theirs, options


@pytest.mark.parametrize(
    "text", ["", " ", "\n", [], [""], ("satu", "dua"), ["satu\ndua\n", "lima"]]
)
def test_odd_inputs_give_the_same_types(text):
    for keep, prepend in product([False, True], repeat=2):
        ours, theirs = both(text, preserve_empty_lines=keep, prepend_text=prepend)
        assert ours == theirs


@pytest.mark.parametrize(
    "options",
    [
        {"tie": True},
        {"tie": "+", "with_stress": True},
        {"punctuation_marks": "!(", "preserve_punctuation": True},
        {"punctuation_marks": re.compile("[!()]"), "preserve_punctuation": True},
        {"language_switch": "remove-flags", "words_mismatch": "warn", "njobs": 1},
        {"words_mismatch": "remove", "strip": True},
    ],
    ids=str,
)
def test_the_other_options_act_alike(options):
    ours, theirs = both(["cuci, (baju) pantai!", "satu-satu"], **options)
    assert ours == theirs


def test_the_default_language_is_english():
    lines = ["Hello, world!", "", "Green cheese."]
    options = {"preserve_punctuation": True, "with_stress": True}
    assert compat.phonemize(lines, **options) == phonemizer.phonemize(lines, **options)


def test_a_line_that_gains_words_is_removed_alike():
    assert both(["satu, dua", "lima 5%"], words_mismatch="remove") == [["satu dua ", ""]] * 2


GAPS = st.text(' ,;:!?"()«»—…', max_size=3)
SENTENCES = st.lists(st.tuples(GAPS, st.sampled_from(WORDS), GAPS).map("".join), max_size=4)


@pytest.mark.parametrize("keep", [False, True])
def test_the_back_ends_place_any_punctuation_alike(keep):
    ours, theirs = (
        kind("id", preserve_punctuation=keep, with_stress=True)
        for kind in (compat.EspeakBackend, EspeakBackend)
    )

    @given(SENTENCES.map(" ".join), st.sampled_from(SEPARATORS), st.booleans())
    def check(line, separator, strip):
        arguments = [line], Separator(**separator), strip, 1
        assert ours.phonemize(*arguments) == theirs.phonemize(*arguments)

    check()


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        (compat.phonemize, phonemizer.phonemize),
        (compat.Separator, Separator),
        (compat.EspeakBackend, EspeakBackend),
        (compat.EspeakBackend.phonemize, EspeakBackend.phonemize),
    ],
)
def test_arguments_have_the_same_names_order_and_defaults(ours, theirs):
    def shown(function):
        parameters = inspect.signature(function).parameters.values()
        return [(own.name, getattr(own.default, "word", own.default)) for own in parameters]

    assert shown(ours) == shown(theirs)


@pytest.mark.parametrize(
    ("options", "name"),
    [
        ({"backend": "festival"}, "backend"),
        ({"language": "fr-fr"}, "language"),
        ({"language": "ta", "with_stress": True}, "with_stress"),
        ({"language_switch": "remove-utterance"}, "language_switch"),
        ({"words_mismatch": "mend"}, "words_mismatch"),
        ({"tie": "ab"}, "tie"),
        ({"tie": True, "separator": compat.Separator(phone="-")}, "tie"),
    ],
)
def test_what_cannot_be_honoured_is_refused_by_name(options, name):
    with pytest.raises(RuntimeError, match=f"^{name}") as refusal:
        compat.phonemize("satu", **{"language": "id"} | options)
    assert isinstance(refusal.value, lafal.LafalError)


def test_equal_separators_are_refused_alike():
    for kind in (compat.Separator, Separator):
        with pytest.raises(ValueError, match="word="):
            kind(phone=" ")


def test_marks_inside_numbers_and_addresses_are_no_punctuation():
    spoken = compat.phonemize("2,5 😀 www.a.com, ya.", "id", preserve_punctuation=True, strip=True)
    assert spoken == "dua koma lima, ja."


def test_a_back_end_travels_with_its_own_lexicon():
    assert len(pickle.dumps(compat.EspeakBackend("id"))) < 2000
    backend = compat.EspeakBackend(lafal.load(lexicon={"gue": "ɡ w e"}))
    assert pickle.loads(pickle.dumps(backend)).phonemize(["gue", ""]) == ["ɡwe ", ""]
