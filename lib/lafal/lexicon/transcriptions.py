"""Ways of writing a pronunciation: spaced phones, unbroken IPA, and the PNNR papers' symbols."""

from collections.abc import Callable
from string import ascii_lowercase
from unicodedata import category

from lafal.errors import LafalError
from lafal.files.records import RowError

# From a word and its pronunciation as written, to the phones of each variant.
Notation = Callable[[str, str], list[tuple[str, ...]]]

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
_TIE_BARS = "\u0361\u035c"
_TONES = "˥˦˧˨˩⁰¹²³⁴⁵⁶⁷⁸⁹"
_BREAKS = "ˈˌ'.‿|‖-/[]() \t\xa0"  # stress and boundaries, which are not phones


def spaced(word: str, written: str) -> list[tuple[str, ...]]:
    return [tuple(written.split())]


def unbroken_ipa(word: str, written: str) -> list[tuple[str, ...]]:
    """`/ipa/, /ipa/`. Variants that differ only in stress are one variant."""
    variants = dict.fromkeys(map(_split_ipa, written.split(",")))
    return list(filter(None, variants)) or [()]


def paper_symbols(word: str, written: str) -> list[tuple[str, ...]]:
    if written and len(written) != len(word):
        raise RowError(
            f"{written[:60]!r} must have one symbol for each letter of {word[:60]!r}; "
            "write * for a silent letter"
        )
    if unknown := [symbol for symbol in written if symbol not in _PAPER_SYMBOLS]:
        raise RowError(f"{unknown[0]!r} is not one of the PNNR papers' symbols; replace it")
    return [tuple(" ".join(map(_PAPER_SYMBOLS.__getitem__, written)).split())]


def notation_of(sample: list[tuple[str, str]], name: str) -> Notation:
    """The notation that some words and their pronunciations are in."""
    if _most([text[0] + text[-1] in ("//", "[]") for _, text in sample]):
        return unbroken_ipa
    # Letters, digraphs and logograms may well be one phone each, and so show nothing.
    telling = [(word, text) for word, text in sample if len(word) > 2]
    if not _most([" " not in text and len(text) > 2 for _, text in telling]):
        return spaced
    in_symbols = _most([_follows_letters(word, text) for word, text in telling])
    if in_symbols and any(set(text) & set("*AUYOEGNKS123456") - set(word) for word, text in sample):
        return paper_symbols
    word, text = next(pair for pair in telling if " " not in pair[1])
    raise LafalError(
        f"{name}: pronunciations such as {text[:60]!r} for {word[:60]!r} are not split into "
        "phones; put spaces between the phones, or name the format with --input-format: ipa-dict "
        "splits IPA, pnnr reads one symbol a letter, wikipron takes each as one phone"
    )


def _most(votes: list[bool]) -> bool:
    return sum(votes) * 2 > len(votes)


def _follows_letters(word: str, text: str) -> bool:
    if len(word) != len(text) or not set(text) <= _PAPER_SYMBOLS.keys():
        return False
    alike = sum(symbol in (letter, "*") for letter, symbol in zip(word.lower(), text, strict=True))
    return alike * 2 >= len(word)


def _split_ipa(text: str) -> tuple[str, ...]:
    phones: list[str] = []
    waiting = ""  # a modifier before its base, as in ⁿd
    open_phone = False
    for symbol in text:
        if symbol in _BREAKS or symbol.isspace() or category(symbol) == "Cf":
            open_phone = False
            continue
        if symbol in _TONES:
            joins = open_phone and phones[-1][-1] in _TONES
        elif category(symbol) in ("Mn", "Mc", "Me", "Lm", "Sk") or symbol == ":":
            if not open_phone:
                waiting += symbol
                continue
            joins = True
        else:
            joins = open_phone and phones[-1][-1] in _TIE_BARS
        if joins:
            phones[-1] += symbol
        else:
            phones.append(waiting + symbol)
        waiting, open_phone = "", True
    if phones:
        phones[-1] += waiting
    return tuple(phones)
