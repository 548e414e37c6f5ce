"""Numbers as words."""

from functools import cache

from lafal.languages.matching import compiled

_DIGITS = ("nol", "satu", "dua", "tiga", "empat", "lima", "enam", "tujuh", "delapan", "sembilan")
_SCALES = (
    *("", " ribu", " juta", " miliar", " triliun", " kuadriliun", " kuintiliun", " sekstiliun"),
    *(" septiliun", " oktiliun", " noniliun", " desiliun"),
)
_UNNAMED = 1000 ** len(_SCALES)
_CODE_DIGITS = 10  # so many with no separator are an account or a telephone, not an amount

_LOCAL = r"([1-9][0-9]{0,2}(?:\.[0-9]{3})+|[0-9]+)(?:,([0-9]+))?"
_ENGLISH = r"([1-9][0-9]{0,2}(?:,[0-9]{3})+|[0-9]+)(?:\.([0-9]+))?"


def cardinal(value: int) -> str:
    if value < 1000:
        return _below_thousand(value)
    if value >= _UNNAMED:
        return one_by_one(str(value))
    groups = []
    for scale in _SCALES:
        value, group = divmod(value, 1000)
        if group:
            is_seribu = group == 1 and scale == " ribu"
            groups.append("seribu" if is_seribu else _below_thousand(group) + scale)
        if not value:
            break
    return " ".join(reversed(groups))


@cache
def _below_thousand(value: int) -> str:
    if value < 10:
        return _DIGITS[value]
    if 10 < value < 20:
        count, name, rest = value - 10, "belas", 0
    elif value < 100:
        count, name, rest = value // 10, "puluh", value % 10
    else:
        count, name, rest = value // 100, "ratus", value % 100
    head = f"se{name}" if count == 1 else f"{_DIGITS[count]} {name}"
    return f"{head} {_below_thousand(rest)}" if rest else head


def ordinal(value: int) -> str:
    return "pertama" if value == 1 else f"ke{cardinal(value)}"


def one_by_one(text: str) -> str:
    return " ".join(_DIGITS[int(digit)] for digit in text if digit.isdecimal())


def integer(digits: str) -> str:
    is_code = digits.startswith("0") or len(digits) >= _CODE_DIGITS
    return one_by_one(digits) if is_code else cardinal(int(digits))


def whole_and_decimals(number: str, *, commas_group: bool = False) -> tuple[int, str] | None:
    """By Indonesian custom if the number allows it, else by English; None if it follows neither."""
    for custom in (_ENGLISH, _LOCAL) if commas_group else (_LOCAL, _ENGLISH):
        if parts := compiled(custom).fullmatch(number):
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
