"""The affix tables, spelled out and packed into arrays for the compiled stemmer."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import product
from typing import NamedTuple

import numpy as np

from lafal.arrays import Ints
from lafal.languages.id import affixes
from lafal.languages.id.affixes import Form, Frame

ASCII = 128
BARRED = 10_000  # the cost of a split that cannot be

# Columns of a trie's entries. A prefix has its two costs again for each suffix, and an ending's
# SUFFIX says how far to the right its own lie.
NEXT, LENGTH = 0, 1
SUFFIX, ENDING_COST = 2, 3
SWALLOWED, SHORT_ROOT, KNOWN_COST, GUESS_COST = 2, 3, 4, 5


class Trie(NamedTuple):
    """Node 1 is the top. Node 0 and entry 0 mean none."""

    children: Ints  # by node and ASCII code; column 0 holds the node's first entry
    entries: Ints  # chained by NEXT


@cache
def prefix_trie() -> Trie:
    """Runs of prefixes, keyed by their letters and those that must follow."""
    rows = []
    for names, frame in affixes.FRAMES.items():
        for form in _spelled(names.split()):
            swallowed = ord(form.swallows or "\0")
            entry = (len(form.written), swallowed, form.short_root, *_costs(form, frame))
            rows += [(form.written + following, entry) for following in form.before]
    return _trie(rows)


@cache
def ending_trie() -> Trie:
    """Runs of suffix, clitic and particle, keyed by their letters from the last."""
    rows = []
    for parts in product(affixes.SUFFIXES, affixes.CLITICS, affixes.PARTICLES):
        ending = "".join(parts)
        suffix = 2 * affixes.SUFFIXES.index(parts[0])
        rows.append((ending[::-1], (len(ending), suffix, affixes.LETTER * len(ending))))
    return _trie(rows)


def _spelled(names: Sequence[str]) -> Iterator[Form]:
    """Every way to write a run of prefixes, each as if it were one prefix."""
    if not names:
        yield Form("")
        return
    outer_forms = affixes.FORMS.get(names[0], (Form(names[0]),))
    if len(names) == 1:
        yield from outer_forms
        return
    for outer, inner in product(outer_forms, _spelled(names[1:])):
        if outer.short_root or not inner.written.startswith(outer.swallows):
            continue
        rest = inner.written.removeprefix(outer.swallows)
        if rest.startswith(outer.before):
            yield inner._replace(written=outer.written + rest)


def _costs(form: Form, frame: Frame) -> list[int]:
    cost = affixes.LETTER * (len(form.written) - len(form.swallows)) + form.cost
    known = dict.fromkeys(frame.usual, cost) | dict.fromkeys(frame.rare, cost + affixes.RARE_FRAME)
    guess_cost = affixes.UNKNOWN_ROOT - len(form.written) + len(form.swallows)
    guessed = {suffix: guess_cost - len(suffix) for suffix in frame.telling}
    return [costs.get(suffix, BARRED) for suffix in affixes.SUFFIXES for costs in (known, guessed)]


def _trie(rows: Sequence[tuple[str, tuple[int, ...]]]) -> Trie:
    nodes = {"": 1}
    first_entry: dict[int, int] = {}
    entries = [(0, *rows[0][1])]
    for key, entry in rows:
        if key not in nodes:
            for length in range(1, len(key) + 1):
                nodes.setdefault(key[:length], len(nodes) + 1)
        entries.append((first_entry.get(nodes[key], 0), *entry))
        first_entry[nodes[key]] = len(entries) - 1
    children = np.zeros((len(nodes) + 1, ASCII), np.int16)
    for key, node in nodes.items():
        children[node, 0] = first_entry.get(node, 0)
        if key:
            children[nodes[key[:-1]], ord(key[-1])] = node
    return Trie(children, np.array(entries, np.int16))
