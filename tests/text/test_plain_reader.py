"""The native reader beside a plain one, which has no table and takes no shortcut."""

import re
from functools import cache

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

import lafal
from lafal.lexicon.cleaning import without_terminal_codes
from lafal.model.api import pronouncer_of
from lafal.text.homographs import REACH, features_of
from lafal.text.layout import KEPT_MARKS
from lafal.text.markup import masked
from lafal.text.offsets import plain_spaces
from lafal.text.reader import Reader
from lafal.text.scanner import tied
from lafal.words.answers import Request
from lafal.words.notation import Notation

FRAGMENTS = [
    *" " * 25,
    *"\n\t\0.,-/:()'\"“%&;#@15²IX\u00a0\u00ad\u0301😀東！",
    *("buku", "Buku", "KPK", "dll", "Prof", "kab", "km", "no", "Rp", "juta", "pukul", "07.30"),
    *("www", "&nbsp;", "&quot;", "gw", "anak2", "download", "piñata", "US", "us", "the", "to"),
    *("apel", "Apel", "APEL", "teras", "pagi", "read", "Read", "live", "wind", "will", "கொடி"),
    *("[apel](/a p ə l/)", "<a b>", "[noise]", "\x1b[1m"),
]
LINES = st.lists(
    st.text(st.characters(exclude_categories=()))
    | st.lists(st.sampled_from(FRAGMENTS), max_size=40).map("".join),
    min_size=1,
    max_size=6,
)
LAYOUTS = [
    Notation(),
    Notation(phone_separator="|", word_separator=" _ "),
    Notation(drop_unspoken=True),
    Notation(drop_unspoken=True, word_separator=""),
]
USERS = {"dll.": "d", "Buku": "B", "buku": "b", "teras": "t", "C++": "c"}
BREAK = None


@pytest.fixture(
    scope="module",
    params=[("id", None), ("id", USERS), ("en", None), ("ta", None)],
    ids=["id", "user", "en", "ta"],
)
def reader_for(request):
    name, lexicon = request.param
    pronouncer = pronouncer_of(lafal.load(name, lexicon=lexicon))
    return cache(
        lambda layout, *options: Reader(
            pronouncer, Request(notation=layout, details=True), *options
        )
    )


def scanned(scanner, line):
    """The line as readers see it, with NUL where they see nothing, and its tokens."""
    line = plain_spaces(line)
    cut = masked(line) if scanner.markup else line
    parts = [line[slice(*found.span())] for found in re.finditer("(?<![^ ])[^ ]*", cut)]
    shown, spans = list(line), []
    shift = 0
    for chunk in tied(parts, map(scanner.hooks, parts)):
        own = scanner.spans(chunk)
        spans += [span._replace(start=span.start + shift, end=span.end + shift) for span in own]
        for start, end, gap in scanner.odd_gaps(chunk, own):
            shown[shift + start : shift + end] = gap.ljust(end - start, "\0")
        shift += len(chunk) + 1
    return "".join(shown), spans


def seen(shown):
    return without_terminal_codes(shown).replace("\0", "")


def pronounced(reader, shown, spans):
    """For each token, the phones of its words; none unless all of them have some."""
    pronouncer, homographs, request = reader._pronouncer, reader._homographs, reader._request
    words = [pronouncer.form_in_text(word).lower() for span in spans for word in span.words]
    at = 0
    for span in spans:
        said = []
        for word in map(pronouncer.form_in_text, span.words):
            given = span.phones[len(said)] if span.phones else None
            is_open = not given and span.certainty == 1 and len(words) > 1
            if is_open and homographs and word in homographs.forms:
                given, _ = homographs.choose(
                    word.lower(),
                    features_of(
                        words[:at][-REACH:],
                        words[at + 1 :][:REACH],
                        seen(shown[: span.start])[-2:],
                        seen(shown[span.start : span.end]),
                        seen(shown[span.end :])[:2],
                    ),
                )
            (phones,) = pronouncer.answer([word], request, [given]).phones
            known = pronouncer.notator(request.notation).symbols | {" "}
            said.append(phones * (not request.notation.drop_unspoken or known >= set(phones)))
            at += 1
        yield said if all(said) else []


def written(layout, shown, spans, phones):
    def marks(gap):
        gap = gap.replace("\0", "")
        if layout.drop_unspoken:
            return [KEPT_MARKS.get(mark, BREAK) for mark in gap]
        return [BREAK if m in " \t" and layout.word_separator is not None else m for m in gap]

    separator = " " if layout.word_separator is None else layout.word_separator
    pieces, done, after_speech = [], 0, False
    for span, own in zip(spans, phones, strict=True):
        pieces += (gap := marks(shown[done : span.start]))
        after_speech &= not gap
        for joiner, word in zip(span.joiners, own, strict=False):
            pieces += ["-"] if joiner == "-" else [BREAK] * after_speech
            pieces.append(word.replace(" ", layout.phone_separator))
            after_speech = True
        if not own:
            pieces.append(BREAK if layout.drop_unspoken else shown[span.start : span.end])
        done, after_speech = span.end, bool(own)
    text, is_due = "", False
    for piece in [*pieces, *marks(shown[done:])]:
        if piece is not BREAK:
            text += separator * (is_due and text[-1:] >= " " <= piece) + piece
        is_due = piece is BREAK
    return text


@given(LINES, st.sampled_from(LAYOUTS), st.booleans(), st.booleans())
@example(
    ["apel", "Ikut apel pagi.", "Makan apel &quot;merah&quot;, 5km", "They will read. I read it"],
    *(Notation(), True, False),
)
def test_any_text_reads_as_the_plain_reader_has_it(reader_for, lines, layout, normalize, markup):
    reader = reader_for(layout, normalize, markup)
    text = reader.read(lines)
    assert text.encoded_phonemes() == "\n".join([*text.phonemes(), ""]).encode(
        errors="surrogatepass"
    )
    for line, phonemes, tokens in zip(lines, text.phonemes(), text.tokens(), strict=True):
        shown, spans = scanned(reader.scanner, line)
        phones = list(pronounced(reader, shown, spans))
        assert phonemes == written(layout, shown, spans, phones)
        assert [(t.start, t.end, [" ".join(w.phones) for w in t.words]) for t in tokens] == [
            (span.start, span.end, own) for span, own in zip(spans, phones, strict=True)
        ]
