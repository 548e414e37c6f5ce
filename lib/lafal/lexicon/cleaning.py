"""One spelling for text that looks the same."""

import re
import unicodedata

# The contents of character classes.
INVISIBLE = "\xad\u034f\u061c\u180e\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufe00-\ufe0f\ufeff"
SPACES = "\u00a0\u1680\u2000-\u200a\u202f\u205f\u3000"
# A terminal's colours, cursor moves, links and titles.
TERMINAL_CODE = r"\x1b(?:\[[0-?]{0,99}[@-~]|\][^\x07\x1b ]{0,999}(?:\x07|\x1b\\)|\([0-B])"
_TERMINAL_CODE = re.compile(TERMINAL_CODE)
_APOSTROPHES = "\u00b4\u02bc\u2018\u2019\u201b"
_HYPHENS = "\u2010\u2011\ufe63"
_LIGATURES_AND_WIDE_FORMS = "\ufb00-\ufb06\uff01-\uff5e"

_ODD = re.compile(
    f"([{INVISIBLE}])|([{SPACES}])|([{_APOSTROPHES}])|([{_HYPHENS}])|[{_LIGATURES_AND_WIDE_FORMS}]"
)
_PLAIN = {1: "", 2: " ", 3: "'", 4: "-"}

# NFC takes quadratic time to order a run of combining marks, so it is given the text in pieces
# that end inside any absurdly long stretch without an ASCII character.
_STRETCH = 1000
_PIECE = re.compile(rf"[\0-\x7f]*[^\0-\x7f]{{1,{_STRETCH}}}|[\0-\x7f]+")


def clean(text: str) -> str:
    """NFC, without invisible characters, with plain spaces, apostrophes and hyphens."""
    text = without_terminal_codes(text)
    if text.isascii():
        return text
    text = _ODD.sub(_plain, text)
    if len(text) <= _STRETCH:
        return unicodedata.normalize("NFC", text)
    return "".join(unicodedata.normalize("NFC", piece) for piece in _PIECE.findall(text))


def without_terminal_codes(text: str) -> str:
    return _TERMINAL_CODE.sub("", text) if "\x1b" in text else text


def _plain(odd: re.Match[str]) -> str:
    return _PLAIN[odd.lastindex] if odd.lastindex else unicodedata.normalize("NFKC", odd[0])
