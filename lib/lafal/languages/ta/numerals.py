"""Tamil numbers as words, and how they join what follows."""

from lafal.languages.ta.letters import UNITS

_BELOW_TWENTY = """
    பூஜ்ஜியம் ஒன்று இரண்டு மூன்று நான்கு ஐந்து ஆறு ஏழு எட்டு ஒன்பது பத்து பதினொன்று பன்னிரண்டு
    பதின்மூன்று பதினான்கு பதினைந்து பதினாறு பதினேழு பதினெட்டு பத்தொன்பது
"""
_SMALL = _BELOW_TWENTY.split()
_TENS = ("இருபது", "முப்பது", "நாற்பது", "ஐம்பது", "அறுபது", "எழுபது", "எண்பது", "தொண்ணூறு")
_HUNDREDS = (
    *("நூறு", "இருநூறு", "முந்நூறு", "நானூறு", "ஐந்நூறு"),
    *("அறுநூறு", "எழுநூறு", "எண்ணூறு", "தொள்ளாயிரம்"),
)
_THOUSAND, _LAKH, _CRORE = 10**3, 10**5, 10**7

# The end of a round number, and what it becomes when a smaller number follows.
_LEADING = (("பது", "பத்து"), ("ூறு", "ூற்று"), ("ம்", "த்து"), ("கோடி", "கோடியே"))
_SIGN_OF = {"அ": ""} | {vowel: sign for sign, vowel in UNITS.signs.items() if vowel}
# Endings that are no case, before which a final ம் stays.
_UNDECLINED = ("ஆம்", "ஆவ", "ஆக", "ஆன", "ஆய்", "உம்", "ஏ")


def cardinal(value: int) -> str:
    """In lakhs and crores."""
    if value < 20:
        return _SMALL[value]
    if value < 100:
        head, rest = _TENS[value // 10 - 2], value % 10
    elif value < _THOUSAND:
        head, rest = _HUNDREDS[value // 100 - 1], value % 100
    elif value < _LAKH:
        head, rest = _thousands(value // _THOUSAND), value % _THOUSAND
    elif value < _CRORE:
        head, rest = f"{before_noun(value // _LAKH)} லட்சம்", value % _LAKH
    else:
        head, rest = f"{before_noun(value // _CRORE)} கோடி", value % _CRORE
    if not rest:
        return head
    end, leading = next(pair for pair in _LEADING if head.endswith(pair[0]))
    head, tail = head.removesuffix(end) + leading, cardinal(rest)
    return _fused(head, tail) if value < 100 and tail[0] in _SIGN_OF else f"{head} {tail}"


def before_noun(value: int) -> str:
    """ஒன்று is ஒரு when it counts something."""
    words = cardinal(value)
    return words.removesuffix("ன்று") + "ரு" if words.endswith(("ஒன்று", "ொன்று")) else words


def one_by_one(digits: str) -> str:
    return " ".join(_SMALL[int(digit)] for digit in digits)


def with_ending(words: str, ending: str) -> str:
    """`ending` is in its full form: இல், not ல்."""
    if ending.startswith("கள"):
        return words.removesuffix("ம்") + "ங்" + ending if words.endswith("ம்") else words + ending
    if words.endswith("ம்") and not ending.startswith(_UNDECLINED):
        words = words.removesuffix("ம்") + "த்து"
    if words.endswith(("ி", "ய்")) and ending.startswith("உக்க"):
        return words + ending[1:]
    return _fused(words + "ய்" if words.endswith("ி") else words, ending)


def _thousands(count: int) -> str:
    if count in (1, 3):
        return "ஆயிரம்" if count == 1 else "மூவாயிரம்"
    words = cardinal(count)
    if words.endswith("ொன்று"):
        words = words.removesuffix("ொன்று") + "ோர்"
    return _fused(words, "ஆயிரம்")


def _fused(head: str, tail: str) -> str:
    """The vowel that begins `tail` takes the place of the short u or pulli that ends `head`."""
    return head[:-1] + _SIGN_OF[tail[0]] + tail[1:]
