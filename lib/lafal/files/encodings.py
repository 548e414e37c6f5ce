"""Which encoding a file is in. What its bytes leave in doubt is refused."""

import codecs
import logging
import re

from lafal.errors import LafalError, OptionHelpsError

logger = logging.getLogger(__name__)

_MARKS = {  # the UTF-32 mark starts with the UTF-16 one, so it goes first
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}
_SAMPLE = 4096
_CONTROL = re.compile("[\x00-\x08\x0e-\x1a\x1c-\x1f]")
# Decoding turns each invalid byte into a lone surrogate, which valid text never holds.
_VALID_NON_ASCII = re.compile("[^\x00-\x7f\udc80-\udcff]")
_NOT_WESTERN = re.compile("[\udc81\udc8d\udc8f\udc90\udc9d\x00-\x08]|[\udca1-\udcff]{4}")


def encoding_of(head: bytes, encoding: str | None = None) -> str:
    """The encoding that a file's first bytes show, by Python's name. ASCII counts as UTF-8."""
    if stated := _stated_encoding(head, encoding):
        return stated
    try:
        codecs.getincrementaldecoder("utf-8")().decode(head)
    except UnicodeDecodeError:
        return "utf-8" if _VALID_NON_ASCII.search(head.decode(errors="ignore")) else "cp1252"
    return "utf-8"


class Decoder:
    """Decodes one file, piece by piece.

    Text with no mark is UTF-8, or Windows-1252 if none of it is valid UTF-8 beyond ASCII. The
    choice stays open while the text is ASCII, so it does not depend on the size of the pieces.
    """

    def __init__(self, head: bytes, name: str, encoding: str | None) -> None:
        self._name = name
        self._stated = _stated_encoding(head, encoding)
        codec = self._stated or "utf-8"
        self._decoder = codecs.getincrementaldecoder(codec)("surrogateescape")
        self._seen_utf8 = False
        self._first_invalid: str | None = None
        sample = head[:_SAMPLE].decode(codec, "replace")
        if len(_CONTROL.findall(sample)) > 8 + len(sample) // 20:
            raise _undecodable(f"{name} holds binary data, not text; if it is text,")

    def decode(self, chunk: bytes, final: bool = False) -> str:
        """Text that has yet to go through `checked`."""
        try:
            return self._decoder.decode(chunk, final)
        except UnicodeDecodeError as error:
            # Leave an invalid character in place, for `checked` to report with its line.
            return (
                error.object[: error.start].decode(self._stated or "utf-8", "replace") + "\udc80\n"
            )

    def checked(self, text: str, first_line: int) -> str:
        """Text whose lines end in LF, as it is to be read."""
        if text.isascii():
            return text

        def place(position: int) -> str:
            line = first_line + text.count("\n", 0, position)
            return f"{self._name}, line {line}"

        try:
            text.encode()
        except UnicodeEncodeError as error:
            invalid = place(error.start)
        else:
            self._seen_utf8 = True
            if self._first_invalid:
                raise _mixed(self._first_invalid) from None
            return text
        if self._stated:
            raise _undecodable(f"{invalid}: not valid {self._stated}; mend the line, or")
        if self._seen_utf8 or _VALID_NON_ASCII.search(text):
            raise _mixed(self._first_invalid or invalid)
        if foreign := _NOT_WESTERN.search(text):
            raise _undecodable(f"{place(foreign.start())}: neither UTF-8 nor Windows-1252;")
        if not self._first_invalid:
            self._first_invalid = invalid
            logger.warning(
                "%s: not UTF-8, so read as Windows-1252; if that is wrong, save it as UTF-8",
                invalid,
            )
        return text.encode(errors="surrogateescape").decode("cp1252")


def _mixed(place: str) -> LafalError:
    return _undecodable(f"{place}: an invalid byte among UTF-8 text; mend the line, or")


def _undecodable(cause: str) -> LafalError:
    return OptionHelpsError(f"{cause} save it as UTF-8", "name its encoding with --encoding")


def _stated_encoding(head: bytes, encoding: str | None) -> str | None:
    """What a byte-order mark says, else the user, else the zero bytes of UTF-16."""
    named = _codec_name(encoding) if encoding else None
    for mark, marked in _MARKS.items():
        if head.startswith(mark):
            return marked
    even, odd = head[:_SAMPLE:2], head[1:_SAMPLE:2]
    order = "be" if even.count(0) > odd.count(0) else "le"
    if named in ("utf-16", "utf-32"):
        return f"{named}-{order}"
    fewer, more = sorted((even.count(0), odd.count(0)))
    if not named and more > max(1, len(odd) // 2, fewer * 10):
        return f"utf-16-{order}"
    return named


def _codec_name(encoding: str) -> str:
    try:
        b"\n\n\n\n".decode(encoding, "replace")  # unlike `lookup`, refuses base64 and its like
    except (LookupError, ValueError):
        raise LafalError(
            f"unknown encoding {encoding!r}; use a name such as utf-8, utf-16 or cp1252"
        ) from None
    return codecs.lookup(encoding).name.removesuffix("-sig")
