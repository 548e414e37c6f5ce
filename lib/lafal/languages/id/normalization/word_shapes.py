"""Lower-case words that neither Indonesian nor English would spell so."""

from lafal.languages.id.normalization.tables import SLANG
from lafal.languages.matching import compiled

_CONSONANT = "[b-df-hj-np-tv-xz]"  # `y` may be a vowel
_ONSETS = (
    "b[hlr]|c[hlrz]|d[hjrwz]|f[jlr]|g[hlnrw]|hw|k[hlnrw]|ll|m[bcp]|n[dgj]|p[hlnrst]|rh"
    "|s[chjklmnpqrtvw]|t[hjrsw]|v[lr]|w[hr]|z[hw]"
)
_LONG_ONSETS = "[ck]h[lr]|mb[lr]|ndr|phr|sc[hr]|shr|sk[lr]|sp[hlr]|str|th[rw]|mc|ng"
_CODAS = "bt|c[kt]|ft|gn|m[bnp]|n[cdgktxz]|pt|s[ckmpt]|tz|xt"
_ODD_ONSET = f"(?!{_ONSETS}){_CONSONANT}{{2}}|(?!{_LONG_ONSETS}){_CONSONANT}{{3}}|y{_CONSONANT}"
_ODD_CODA = rf"(?!{_CODAS})([bcdfgjkmnpqstvxz])(?!\1)[bcdfgjklmnpqrtvwxz]"

UNSAYABLE = f"^(?:{_ODD_ONSET}|[^aeiouy]+$)|{_ODD_CODA}$"

_ODD_FROM_START = (
    f"{_ODD_ONSET}|di[^aeiou]{{3}}|[^aeiou]++$"
    "|(?:di)?[aeiou]?[^aeiou]{2}(?:[^aeiou]*[aeiou]?(?:nya|ku|mu|lah)$)"
    "|[aeiou]?[^aeiou]{3,}(?:an|in)$"
)
_ODD_END = rf"(?:{_ODD_CODA}|([^aeiou])\2|.?(?:{'|'.join(SLANG['ending'])}))$"
# `aan` is too common to try, as in kerja-an. Everyday words stretched so are listed.
_ODD_INSIDE = r"aa(?!n)|ee|ii|oo|uu|(.)\1\1|wk(?:w|[ao]k)|he?he|ckck"


def is_suspect(word: str) -> bool:
    """Whether a word's shape suggests informal spelling."""
    return bool(
        compiled(_ODD_FROM_START).match(word)
        or compiled(_ODD_END).match(word[-2:])
        or compiled(_ODD_INSIDE).search(word)
    )
