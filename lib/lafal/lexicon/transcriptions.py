"""Ways of writing a pronunciation: spaced phones, unbroken IPA, and the PNNR papers' symbols."""

import re
from collections.abc import Callable
from string import ascii_lowercase
from typing import NamedTuple

from lafal.errors import OptionHelpsError
from lafal.files.records import RowError
from lafal.lexicon.fitting import PhoneFitter
from lafal.lexicon.ipa import SYLLABLE_BREAK, split_ipa, stress_on_vowels, without_marks
from lafal.lexicon.phone_shapes import has_ipa, is_enclosed, is_tag, letters_in, looks_like_phones


class Style(NamedTuple):
    """What the reader of a lexicon wants of its phones."""

    keep_stress: bool = False
    fitter: PhoneFitter | None = None  # if they are for a model that exists


# From a word and its pronunciation as written, to each variant's phones.
PhoneReader = Callable[[str, str, Style], list[tuple[str, ...]]]

_PAPER_SYMBOLS = {
    **{letter: letter for letter in ascii_lowercase},
    "A": "aɪ",
    "U": "aʊ",
    "Y": "eɪ",
    "O": "ɔɪ",
    "e": "ɛ",
    "E": "ə",
    "G": "ŋ",
    "N": "ɲ",
    "K": "x",
    "S": "ʃ",
    "c": "tʃ",
    "j": "dʒ",
    "y": "j",
    "1": "a ʔ",
    "2": "ɛ ʔ",
    "3": "ə ʔ",
    "4": "i ʔ",
    "5": "ɔ ʔ",
    "6": "u ʔ",
    **dict.fromkeys("*- '", ""),
}
_ENCLOSED = re.compile(r"/[^/]*/|\[[^][]*\]")
_STARTS_ENCLOSED = re.compile(r"/[^/\s][^/]*/|\[[^]\s][^]]*\]")
_LISTED = re.compile(r"""\[(?:\s*(?:'[^']+'|"[^"]+"),?)+\s*\]""")
_QUOTED = re.compile("""'([^']+)'|"([^"]+)\"""")
_VARIANT_COMMA = re.compile(r"(?<=[^\s,]), ")
_JOINED_BY_MARKS = re.compile(r"[^,_;+]{1,3}(?:[,_;+][^,_;+]{1,3}){2,}")  # b,u,ŋ,a
_NAMED_PHONE = re.compile("[A-Z]{2}[012]|SIL|SPN|NSN|sil|spn|nsn")


def spaced(word: str, written: str, style: Style) -> list[tuple[str, ...]]:
    """Each phone as it is written, with any stress mark that it has."""
    if " # " in written:
        before, _, note = written.partition(" # ")
        written = written if looks_like_phones(note.split()) else before
    phones = written.split()
    if style.keep_stress and (marked := stress_on_vowels(phones)):
        return [marked]
    if SYLLABLE_BREAK in phones:  # unless that is all there is: the entry for a full stop
        phones = [phone for phone in phones if phone != SYLLABLE_BREAK] or phones
    return [tuple(phones)]


def mostly_spaced(word: str, written: str, style: Style) -> list[tuple[str, ...]]:
    """Spaced phones, among which a row may have been pasted from a dictionary of unbroken IPA."""
    is_whole = " " not in written and len(word) > 2 and has_ipa(written) and letters_in(written) > 3
    is_slashed = written.startswith("/") and _STARTS_ENCLOSED.match(written)
    if (is_whole or is_slashed) and not is_tag(word):
        if _JOINED_BY_MARKS.fullmatch(written):
            raise RowError(f"{written[:60]!r} is not split into phones; put spaces between them")
        return unbroken_ipa(word, written, style)
    if ", " in written and all(" " in part for part in _VARIANT_COMMA.split(written)):
        return [spaced(word, part, style)[0] for part in _VARIANT_COMMA.split(written)]
    return spaced(word, written, style)


def listed(word: str, written: str, style: Style) -> list[tuple[str, ...]]:
    """`['b', 'a']`, as a column of lists comes out in CSV."""
    if written not in ("", "[]") and not _LISTED.fullmatch(written):
        raise RowError(f"{written[:60]!r} is no list of phones, as the other rows have; mend it")
    return spaced(word, " ".join(map("".join, _QUOTED.findall(written))), style)


def marked_syllables(word: str, written: str, style: Style) -> list[tuple[str, ...]]:
    """Spaced phones, with stress marks that stand alone."""
    return [(stress_on_vowels if style.keep_stress else without_marks)(written.split())]


def unbroken_ipa(word: str, written: str, style: Style) -> list[tuple[str, ...]]:
    """`/ipa/, /ipa/`. Without their stress, two variants may become one."""
    if _NAMED_PHONE.fullmatch(written) or (
        is_tag(word) and written.isascii() and written.isalpha()
    ):
        return [(written,)]
    if written.count("/") > 2 or written.count("[") > 1 or written.startswith(("/", "[")):
        written = _comma_separated(written)
    finish = stress_on_vowels if style.keep_stress else without_marks
    joined = style.fitter.joined if style.fitter else list
    variants = dict.fromkeys(finish(joined(split_ipa(own))) for own in written.split(","))
    return list(filter(None, variants)) or [()]


def paper_symbols(word: str, written: str, style: Style) -> list[tuple[str, ...]]:
    if written and len(written) != len(word):
        raise RowError(
            f"{written[:60]!r} must have one symbol for each letter of {word[:60]!r}; "
            "write * for a silent letter"
        )
    if unknown := [symbol for symbol in written if symbol not in _PAPER_SYMBOLS]:
        raise RowError(f"{unknown[0]!r} is not one of the PNNR papers' symbols; replace it")
    return [tuple(" ".join(map(_PAPER_SYMBOLS.__getitem__, written)).split())]


def reader_for(sample: list[tuple[str, str]], name: str, *, must_be_sure: bool) -> PhoneReader:
    """The way in which some words' pronunciations are written.

    Unbroken ones that show no sign of their symbols are an error if `must_be_sure`.
    """
    sample = [(word, text) for word, text in sample if not is_tag(word)]
    if _most([bool(_LISTED.fullmatch(text)) for _, text in sample]):
        return listed
    if _most(
        [
            _STARTS_ENCLOSED.match(text) is not None or (must_be_sure and is_enclosed(text))
            for _, text in sample
        ]
    ):
        return unbroken_ipa
    # Letters, digraphs and logograms may well be one phone each, and so show nothing.
    telling = [pair for pair in sample if len(pair[0]) > 2 and not _NAMED_PHONE.fullmatch(pair[1])]
    if not _most([" " not in text and len(text) > 2 for _, text in telling]):
        return mostly_spaced
    in_ipa = sum(has_ipa(text) and len(split_ipa(text)) > 1 for _, text in telling)
    is_joined = _most([bool(_JOINED_BY_MARKS.fullmatch(text)) for _, text in telling])
    if in_ipa * 10 >= len(telling) and not is_joined:
        return unbroken_ipa
    if not must_be_sure:
        return spaced
    in_symbols = _most([_follows_letters(word, text) for word, text in telling])
    if in_symbols and any(set(text) & set("*AUYOEGNKS123456") - set(word) for word, text in sample):
        return paper_symbols
    word, text = next(pair for pair in telling if " " not in pair[1])
    raise OptionHelpsError(
        f"{name}: pronunciations such as {text[:60]!r} for {word[:60]!r} are not split into "
        "phones; put spaces between the phones, or slashes around IPA",
        "name the format with --input-format: ipa-dict splits IPA, pnnr reads one symbol a "
        "letter, wikipron takes each as one phone",
    )


def _comma_separated(written: str) -> str:
    """Enclosed variants, whatever stands between them."""
    between = _ENCLOSED.sub("", written)
    if any(map(str.isalpha, between)) and "/" not in between and "[" not in between:
        if all("," in part for part in _ENCLOSED.split(written) if part.strip()):
            return written  # further variants, without their slashes
        raise RowError(f"{written[:60]!r} has text outside its slashes; move it to another column")
    return written if "/" in between or "[" in between else ",".join(_ENCLOSED.findall(written))


def _most(votes: list[bool]) -> bool:
    return sum(votes) * 2 > len(votes)


def _follows_letters(word: str, text: str) -> bool:
    if len(word) != len(text) or not set(text) <= _PAPER_SYMBOLS.keys():
        return False
    alike = sum(symbol in (letter, "*") for letter, symbol in zip(word.lower(), text, strict=True))
    return alike * 2 >= len(word)
