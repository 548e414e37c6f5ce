"""Numbers as words."""

import re
from functools import lru_cache

_LARGEST_DIGITS = 36  # num2words has no names beyond
_CODE_DIGITS = 10  # so many with no separator are an account or a telephone, not an amount

_LOCAL = re.compile(r"([1-9][0-9]{0,2}(?:\.[0-9]{3})+|[0-9]+)(?:,([0-9]+))?")
_ENGLISH = re.compile(r"([1-9][0-9]{0,2}(?:,[0-9]{3})+|[0-9]+)(?:\.([0-9]+))?")


@lru_cache(maxsize=4096)
def cardinal(value: int) -> str:
    if value >= 10**_LARGEST_DIGITS:
        return one_by_one(str(value))
    from num2words import num2words

    words: str = num2words(value, lang="id")
    # It misspells one name, and knows `seribu` only at the start of a number.
    words = words.replace("kuantiliun", "kuintiliun")
    return "seribu".join(words.rsplit("satu ribu", 1)) if value // 1000 % 1000 == 1 else words


def ordinal(value: int) -> str:
    return "pertama" if value == 1 else f"ke{cardinal(value)}"


def one_by_one(text: str) -> str:
    return " ".join(cardinal(int(digit)) for digit in text if digit.isdecimal())


def integer(digits: str) -> str:
    is_code = digits.startswith("0") or len(digits) >= _CODE_DIGITS
    return one_by_one(digits) if is_code else cardinal(int(digits))


def whole_and_decimals(number: str, *, commas_group: bool = False) -> tuple[int, str] | None:
    """By Indonesian custom if the number allows it, else by English; None if it follows neither."""
    for custom in (_ENGLISH, _LOCAL) if commas_group else (_LOCAL, _ENGLISH):
        if parts := custom.fullmatch(number):
            return int(parts[1].replace(".", "").replace(",", "")), parts[2] or ""
    return None


def amount(whole: int, decimals: str) -> str:
    return f"{cardinal(whole)} koma {one_by_one(decimals)}" if decimals else cardinal(whole)


def number(written: str) -> str:
    """Any digits with stops or commas among them."""
    if written.isdecimal():
        return integer(written)
    if parts := whole_and_decimals(written):
        return amount(*parts)
    return " ".join(map(dotted, written.split(",")))


def dotted(written: str) -> str:
    """A section, a version or a network address."""
    return " titik ".join(map(integer, written.split(".")))


def fraction(numerator: int, denominator: int) -> str:
    if numerator == 1:
        return "setengah" if denominator == 2 else f"seper{cardinal(denominator)}"
    return f"{cardinal(numerator)} per {cardinal(denominator)}"
