"""Patterns for lower-case words that neither Indonesian nor English would spell so.

They have no look-around or back-reference, so that Arrow can search a whole batch with them.
"""

from collections.abc import Iterable
from itertools import product

from lafal.languages.id.normalization import shorthand
from lafal.languages.matching import word_set

_CONSONANTS = "bcdfghjklmnpqrstvwxz"  # `y` may be a vowel
_ONSETS = word_set("""
    bh bl br ch cl cr cz dh dj dr dw dz fj fl fr gh gl gn gr gw hw kh kl kn kr kw ll mb mc mp nd ng
    nj ph pl pn pr ps pt rh sc sh sj sk sl sm sn sp sq sr st sv sw th tj tr ts tw vl vr wh wr zh zw
""")
_LONG_ONSETS = word_set(
    "chl chr khl khr mbl mbr ndr phr sch scr shr skl skr sph spl spr str thr thw"
)
_CODAS = word_set("bt ck ct ft gn mb mn mp nc nd ng nk nt nx nz pt sc sk sm sp st tz xt")


def _any_cluster(clusters: Iterable[str]) -> str:
    lasts: dict[str, str] = {}
    for cluster in clusters:
        lasts[cluster[:-1]] = lasts.get(cluster[:-1], "") + cluster[-1]
    return "|".join(f"{first}[{letters}]" for first, letters in lasts.items())


def _joined(firsts: Iterable[str], seconds: str) -> list[str]:
    return [first + second for first, second in product(firsts, seconds)]


_ODD_ONSET = _any_cluster(
    onset
    for onset in _joined([*_CONSONANTS, *sorted(_ONSETS - {"mc", "ng"})], _CONSONANTS)
    if onset not in _ONSETS and onset not in _LONG_ONSETS
)
_ODD_CODA = _any_cluster(
    coda
    for coda in _joined("bcdfgjkmnpqstvxz", "bcdfgjklmnpqrtvwxz")
    if coda not in _CODAS and coda[0] != coda[1]
)
_TRIPLED = "|".join(letter * 3 for letter in _CONSONANTS + "y")
_DOUBLED = "|".join(letter * 2 for letter in _CONSONANTS + "y")

UNSAYABLE = f"^(?:{_ODD_ONSET}|y[{_CONSONANTS}]|[^aeiouy]+$)|(?:{_ODD_CODA})$"
# Every word that may be informal, apart from those that are listed.
SUSPECT = "|".join(
    [
        UNSAYABLE,
        "^[^aeiou]+$|^di[^aeiou]{3}|^(?:di)?[aeiou]?[^aeiou]{2,}[aeiou]?(?:nya|ku|mu|lah)$",
        "^[aeiou]?[^aeiou]{3,}(?:an|in)$",
        # `aan` is too common to try, as in kerja-an. Everyday words stretched so are listed.
        f"aa[^n]|aa$|ee|ii|oo|uu|{_TRIPLED}|(?:{_DOUBLED}|{'|'.join(shorthand.ENDINGS)})$",
        "wkw|wkak|wkok|hehe|hhe|ckck",
    ]
)
