"""How an Indonesian speaker says an English word, given its sounds and the letters behind them.

Speakers learn such words from print. So a vowel that English reduces mostly goes back to its
letter, and a name from a third language keeps all the vowels that it is written with.
"""

import re
from collections.abc import Container, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

_STRESS_MARKS = "ˈˌ"
_VOWEL_LETTERS = "aeiouy"
_R_COLOURED = ("ɚ", "ɝ")
_VOWELS = {
    "ɑ": "a",
    "æ": "e",
    "ʌ": "a",
    "ɔ": "o",
    "ɛ": "e",
    "ɪ": "i",
    "i": "i",
    "ʊ": "u",
    "u": "u",
    "aɪ": "a i",
    "aʊ": "a u",
    "eɪ": "e",
    "ɔɪ": "o i",
    "oʊ": "o",
    "ə": "ə",
    "ɚ": "ə",
    "ɝ": "ə",
}
_CONSONANTS = {"ɹ": "r", "θ": "t", "ð": "d", "ʒ": "ʃ"}
_GLIDES = {"a i": "a j", "a u": "a w", "e i": "e j", "o i": "o j"}
_WRITTEN_PAIRS = ("ai", "ao", "au", "ea", "ei", "eo", "ia", "ie", "io", "iu", "ua", "uo")
# Consonants that only English leaves out: the l of Salman, the h of Sarah.
_SPOKEN_AS_WRITTEN = re.compile(r"(?<=[aeiou])(l(?=[kmf])|s(?=l)|n(?=[td])|h$|h(?=[aeiou]))")
# Spellings that give away a third language, with their phones letter by letter.
_THIRD_LANGUAGES = (
    (re.compile("^zh"), ["dʒ", ""]),  # Zhang
    (re.compile("^x(?=[iu])"), ["ʃ"]),  # Xiang
    (re.compile("^q(?=i)"), ["tʃ"]),  # Qingdao
    (re.compile("(?<=i)nh(?=[ao]$)"), ["ɲ", ""]),  # Robinho
    (re.compile("(?<=[ao])gn(?=[aei]$|[eo]l+[aio]$)"), ["ɲ", ""]),  # Campagna
    (re.compile("(?<=[eo]vi)c$"), ["tʃ"]),  # Petrovic
)

# Signs of where a word comes from, and how often a word with each takes the English vowels.
_LATIN_ENDING = re.compile(r"([^e]a|[^o]o|i|[^ae]u|[^aeou]us|[^e]um|[^aeo][ao]s|ez|[eo]v|ah)$")
_CONTINENTAL = re.compile(r"sch(?!oo|e)|tz|ij|(berg|stein|heim|dorf|mann|dt|sk[iy]|vich?|itz)$")
_ENGLISH_ENDING = re.compile(r"(ing|ed|ly|tion|ment|ness|able|ful|less|ship|'s)s?$")
_ENGLISH_LETTERS = re.compile(
    r"""ck|ee|oo|ea|oa|[aeo]w|wh|th|gh|sh$|y(?![aiou])|^mc
      | [^aeou]es?$ | ([st]on|er)s?$
      | ^([^aeiou][lrtp]|s[ckmnw])+[aeiou][^aeiou]+$ | ^[^aeiou]*[aeiou](?!ng$)[^aeiou]{2,}$
    """,
    re.VERBOSE,
)
_FOREIGN_LETTERS = re.compile(r"[cejqxy']|(.)\1|[^aiou]h|gi|k(?![aiou])|ou")
_LATIN, _OTHER_NAME, _ENGLISH_NAME, COMMON_WORD = 0.05, 0.25, 0.85, 0.97


class _Sound(NamedTuple):
    """One English phone in its word."""

    phone: str  # without its stress mark
    stress: str  # the mark, or ""
    at: int  # the letter that it is aligned with
    before: str  # the word up to `letters`
    letters: str  # for a vowel, its run of vowel letters; "" if none is written
    after: str


def english_share(word: str, english_words: Container[str] = ()) -> float:
    """How likely a foreign word is to be said with its English vowels, not its written ones."""
    if _LATIN_ENDING.search(word):
        return _LATIN
    if _ENGLISH_ENDING.search(word) or is_inflected(word, english_words):
        return COMMON_WORD
    if _CONTINENTAL.search(word):
        return _LATIN
    is_english = _ENGLISH_LETTERS.search(word) or _is_compound(word, english_words)
    return _ENGLISH_NAME if is_english else _OTHER_NAME


def reads_alike(word: str, english_words: Container[str] = ()) -> bool:
    """Whether a name sounds the same whether it is foreign or not: Paris, Fadlin."""
    return not _FOREIGN_LETTERS.search(word) and english_share(word, english_words) < 0.5


def is_inflected(word: str, english_words: Container[str]) -> bool:
    """Whether a word takes English endings, as names do not."""
    stem = re.sub("(?<=...)(s|ing|ed|ly)$", "", word)
    if stem != word and any(
        own in english_words and is_inflected(own, english_words)
        for own in (stem, stem + "e", stem[:-1] if stem[-1] == stem[-2] else stem)
        if own != word
    ):
        return True
    stems = [word.removesuffix("e"), word + word[-1]]
    if word + "e" in english_words:  # `changed` says nothing of Chang.
        del stems[0]
    forms = [word + "ly", *(stem + ending for stem in stems for ending in ("ing", "ed"))]
    return any(form in english_words for form in forms)


def _is_compound(word: str, english_words: Container[str]) -> bool:
    halves = ((word[:at], word[at:]) for at in range(3, len(word) - 2))
    return any(
        all(half in english_words and is_inflected(half, english_words) for half in pair)
        for pair in halves
    )


def borrowed(word: str, english: Sequence[str], as_written: bool) -> list[str]:
    """Indonesian phones for a word's English ones. Both are given letter by letter."""
    said: list[list[str]] = [[] for _ in word]
    for sound, following in pairwise([*_sounds(word, english), None]):
        assert sound
        if sound.phone not in _VOWELS:
            phones = _consonant(sound, following, as_written)
        else:
            phones = _written_vowel(sound) if as_written else _english_vowel(sound)
            if sound.phone in _R_COLOURED:
                phones += " r" * (not following or following.phone != "ɹ")
            elif following and following.phone in _VOWELS:
                phones = _GLIDES.get(phones, phones)
        said[sound.at] += phones.split()
    if as_written:
        for letter in _SPOKEN_AS_WRITTEN.finditer(word):
            said[letter.start()] = said[letter.start()] or [letter[0]]
    classes = list(map(" ".join, said))
    for spelling, own in _THIRD_LANGUAGES:
        if match := spelling.search(word):
            classes[match.start() : match.end()] = own
    return classes


def _sounds(word: str, english: Sequence[str]) -> Iterator[_Sound]:
    pairs = zip(word, english, strict=True)
    # Silent vowel letters, which join the vowel beside them. The last item is for both edges.
    is_spare = [*(letter in _VOWEL_LETTERS and not phones for letter, phones in pairs), False]
    for at, phones in enumerate(english):
        for marked in phones.split():
            phone = marked.lstrip(_STRESS_MARKS)
            start, end = at, at + 1
            if phone in _VOWELS:
                end -= word[at] not in _VOWEL_LETTERS
                while is_spare[start - 1]:
                    start -= 1
                while is_spare[end]:
                    end += 1
                is_spare[start:end] = [False] * (end - start)
            stress = marked.removesuffix(phone)
            yield _Sound(phone, stress, at, word[:start], word[start:end], word[end:])


def _consonant(sound: _Sound, following: _Sound | None, as_written: bool) -> str:
    is_inside = bool(sound.before) and sound.before[-1] not in _VOWEL_LETTERS
    is_reduced = following is not None and following.phone in ("ə", "ɚ")
    match sound.phone, sound.letters:
        case "ɡ", _ if "x" in (sound.letters, sound.after[:1]):
            return "k"
        case "z", _ if sound.letters != "z" and sound.before + sound.letters != "x":
            return "s"
        case "ʒ", "g" | "j":
            return "dʒ"
        case "j", "u" if sound.before and (as_written or is_reduced):
            return ""
        case "j", "i" if is_inside:
            return "i"
        case "w", "q" | "u" if as_written:
            return "" if following and following.letters.startswith("u") else "u"
    return _CONSONANTS.get(sound.phone, sound.phone)


def _written_vowel(sound: _Sound) -> str:
    is_last = _is_last(sound)
    match sound.letters:
        case "e" if sound.phone in ("ə", "ɚ") and is_last:
            return "ə"
        case "y":
            return "i"
        case "a" | "e" | "o" if sound.after.startswith("w") and sound.phone in ("aʊ", "u"):
            return _english_vowel(sound)
        case "ei" if sound.phone == "aɪ" and not _LATIN_ENDING.search(sound.after):
            return "a i"
        case "ie" if not sound.after.startswith("n"):
            return "i"
    if len(sound.letters) == 1 or sound.letters in _WRITTEN_PAIRS:
        return " ".join(sound.letters)
    return _english_vowel(sound)


def _english_vowel(sound: _Sound) -> str:
    match sound.phone, sound.letters:
        case "ɑ", "o" | "au" | "ou":
            return "o"
        case "æ", "a" if sound.stress != "ˈ" and not (sound.stress and _is_last(sound)):
            return "a"
        case "eɪ", "ay" | "ey":
            return "e i"
        case "u", "e" | "eu" if sound.before[-1:] in ("n", "d", "t") and sound.after[:1] == "w":
            return "j u"
        case "ɚ", "a" | "o" if not sound.before.endswith("w"):
            return sound.letters
        case (("ə" | "ɪ"), ("a" | "e" | "i" | "o" | "u" | "y")) if not sound.stress:
            return _reduced_vowel(sound)
    return _VOWELS[sound.phone]


def _reduced_vowel(sound: _Sound) -> str:
    is_first = not re.search("[aeiouy]", sound.before)
    ending = sound.after.removesuffix("s") if _is_last(sound) else None
    match sound.letters:
        case "a" if sound.after.startswith("ge") or ending == "te":
            return "e"
        case "a" if not sound.before or ending in ("n", "nd", "nt", "nce", "ble"):
            return "ə"
        case "e" if is_first and ending is None:
            return "i" if sound.before in ("r", "d", "b", "pr") else "e"
        case "e":
            return "e" if ending in ("t", "tt", "s", "st", "ct") else "ə"
        case "o" if ending in ("n", "m"):
            return "ə"
        case "u" if is_first and ending is None:
            return "a"
        case "y":
            return "i"
    return sound.letters


def _is_last(sound: _Sound) -> bool:
    """Whether a vowel is in its word's last written syllable."""
    return bool(re.fullmatch("[^aeiouy]*(es?)?", sound.after))
