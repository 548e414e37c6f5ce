"""Tells from a root's shape whether a `k` that closes a syllable is [ʔ].

Malay and Javanese roots have such a `k` only at their end, where it is [ʔ]: bapak, goblok. So do
old loans that have taken their shape: handuk, mutlak. Inside a root it marks a loan from Sanskrit,
Arabic or Europe, and stays [k]: bukti, waktu, dokter. The exceptions, mostly where Arabic has ʿayn
or hamza (rakyat, mukmin), cannot be told from their shape and are in reviewed.txt.
"""

import re

from marked import VOWELS

_CONSONANT = f"[^{VOWELS}]"
_EUROPEAN_SHAPE = re.compile(
    rf"""[fvxq]                                   # efek
      | ^(s[kpt]|ps)                              # stok
      | {_CONSONANT}k$                            # merk
      | ^(pro|kon|éks|trans)[^g].*[{VOWELS}]      # proyek, kontrak
      | ^([bdgkpt]r|[gkp]l)[aiéo].*ik$            # klinik, kritik
      | ([sk]t|tr)ik$                             # mistik, listrik
      # Native roots of three syllables have [ə] in the first, as do most prefixes: selidik.
      | ^{_CONSONANT}*[aéiou].*[{VOWELS}].*(ik|[lt]ék|iak)$  # politik, apotek
    """,
    re.VERBOSE,
)
# For words whose root is unknown, these endings still show where it stops.
_ROOT_END = re.compile("k(?=(kan)?(ku|mu|nya)?(lah|kah|pun)?$)")


def with_glottal_stop(root: str) -> str:
    """Takes and gives a marked spelling."""
    end = _ROOT_END.search(root)
    if not end or _EUROPEAN_SHAPE.search(root[: end.end()]):
        return root
    return f"{root[: end.start()]}ʔ{root[end.end() :]}"
