"""Numbers as words, without `and`."""

from lafal.languages.matching import compiled

_SMALL = (
    *("zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"),
    *("eleven", "twelve", "thirteen", "fourteen", "fifteen", "sixteen", "seventeen", "eighteen"),
    "nineteen",
)
_TENS = ("twenty", "thirty", "forty", "fifty", "sixty", "seventy", "eighty", "ninety")
_SCALES = (
    *((10**15, "quadrillion"), (10**12, "trillion"), (10**9, "billion")),
    *((10**6, "million"), (1000, "thousand"), (100, "hundred")),
)
_UNNAMED = 10**18
_CODE_DIGITS = 10  # so many with no separator are an account or a telephone, not an amount
_IRREGULAR = {
    1: "first",
    2: "second",
    3: "third",
    5: "fifth",
    8: "eighth",
    9: "ninth",
    12: "twelfth",
}
_AMOUNT = r"([1-9][0-9]{0,2}(?:,[0-9]{2,3})*,[0-9]{3}|[0-9]+)(?:\.([0-9]+))?"


def cardinal(value: int) -> str:
    if value < 20:
        return _SMALL[value]
    if value >= _UNNAMED:
        return one_by_one(str(value))
    if value < 100:
        head, rest = _TENS[value // 10 - 2], value % 10
    else:
        size, name = next(scale for scale in _SCALES if value >= scale[0])
        head, rest = f"{cardinal(value // size)} {name}", value % size
    return f"{head} {cardinal(rest)}" if rest else head


def ordinal(value: int) -> str:
    *head, last = cardinal(value).split()
    regular = f"{last[:-1]}ieth" if last.endswith("y") else f"{last}th"
    irregular = last in _SMALL and _IRREGULAR.get(_SMALL.index(last))
    return " ".join([*head, irregular or regular])


def year(value: int) -> str:
    century, rest = divmod(value, 100)
    if century % 10 == 0 and (rest < 10 or century == 0):
        return cardinal(value)
    return f"{cardinal(century)} {two_digits(rest) if rest else 'hundred'}"


def two_digits(value: int) -> str:
    """The end of a year or a time."""
    return cardinal(value) if value >= 10 else f"oh {cardinal(value)}"


def plural(words: str) -> str:
    """Of a number: the nineties, sixes."""
    if words.endswith("y"):
        return f"{words[:-1]}ies"
    return f"{words}es" if words.endswith("x") else f"{words}s"


def one_by_one(text: str) -> str:
    return " ".join(_SMALL[int(digit)] for digit in text if digit.isdecimal())


def integer(digits: str) -> str:
    is_code = digits.startswith("0") or len(digits) >= _CODE_DIGITS
    return one_by_one(digits) if is_code else cardinal(int(digits))


def whole_and_decimals(written: str) -> tuple[int, str] | None:
    parts = compiled(_AMOUNT).fullmatch(written)
    return (int(parts[1].replace(",", "")), parts[2] or "") if parts else None


def amount(whole: int, decimals: str) -> str:
    return f"{cardinal(whole)} point {one_by_one(decimals)}" if decimals else cardinal(whole)


def number(written: str) -> str:
    """Any digits with stops or commas among them."""
    if written.isdecimal():
        return integer(written)
    if parts := whole_and_decimals(written):
        return amount(*parts)
    return " ".join(" point ".join(map(integer, own.split("."))) for own in written.split(","))


def fraction(numerator: int, denominator: int) -> str:
    part = {2: "half", 4: "quarter"}.get(denominator) or ordinal(denominator).removeprefix("one ")
    return f"{cardinal(numerator)} {part}{'s' * (numerator != 1)}"
