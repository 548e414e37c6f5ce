"""Roman numerals."""

ROMAN = "(?=[MDCLXVI])M{0,3}(?:C[MD]|D?C{0,3})(?:X[CL]|L?X{0,3})(?:I[XV]|V?I{0,3})"
_DIGITS = {"I": 1, "V": 5, "X": 10, "L": 50, "C": 100, "D": 500, "M": 1000}


def roman_value(numeral: str) -> int:
    values = [_DIGITS[digit] for digit in numeral]
    pairs = zip(values, [*values[1:], 0], strict=True)
    return sum(-value if value < following else value for value, following in pairs)


def is_plainly_roman(numeral: str) -> bool:
    """`XIV` is nothing else, whereas `X`, `CD` and `MIX` may be letters or words."""
    return len(numeral) > 3 or (len(numeral) > 1 and set(numeral) <= set("IVX"))
