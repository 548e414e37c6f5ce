"""Spellings that Indonesian names keep from before 1972, or take from Arabic and Javanese."""

import re

SILENT = "_"
# Each replacement is as long as what it replaces, so that letters keep their places.
_MODERN = (
    ("(?<!^[jny])oe|oe(?!l$)", "u_"),  # Soekarno
    ("dj", "j_"),  # Djoko
    ("tj", "c_"),  # Tjipto
    ("(?:^|(?<=[mr]))sj", "sy"),  # Sjahrir
    ("^sh(?=[oa])", "s_"),  # sholat, shalat
    ("(?<=[^aeiouk])sh|^sh|sh$", "sy"),  # Shinta
    ("ch(?=[lr]i[sz])", "k_"),  # Christianto
    ("(?<=[aeiou])ch(?=[^aeiouy]|$)", "h_"),  # Achmad, Mochtar
    ("ch(?=ai|ae|oi|[ao]l|us|ot)", "kh"),  # Chairul
    ("ch", "c_"),  # Chandra
    ("dh(?=[aeiou])", "d_"),  # Yudhoyono
    ("^bh", "b_"),  # Bhakti
    ("^gh|gh(?=f)", "g_"),  # Ghufron
    ("^th|th(?=[fi]|ur|[ao]?$)", "t_"),  # Thamrin, Luthfi, Martha
    ("dz", "z_"),  # adzan
    ("c(?=[kq])", "_"),  # Ricky
    ("ie(?=f?$)", "i_"),  # Habibie, Arief
    ("(?<=au)w$", "_"),  # kwetiauw
    ("(?<=[^aeioun])y(?![aeiou])", "i"),  # Rudy
    ("(?<=nn)y$", "i"),  # Denny; -ny alone is short for -nya
    ("f(?=f)", "_"),  # Effendi; other letters stay double, as in Muhammad
    *((f"{letter}(?={letter}(?:y|ie|)$)", "_") for letter in "bdlmnprstz"),  # Willy
)
_PATTERN = re.compile("|".join(f"({pattern})" for pattern, _ in _MODERN))
_HINT = re.compile(r"oe|[dts]j|[scdbgt]h|dz|c[kq]|ie|uw|y(?![aeiou])|([bdflmnprstz])\1")


def modernized(word: str) -> str:
    """The word in today's spelling, with SILENT for each letter that it no longer needs."""
    if not _HINT.search(word):  # much faster than finding that no rule applies
        return word
    return _PATTERN.sub(lambda match: _MODERN[(match.lastindex or 0) - 1][1], word)
