"""The affix tables, spelled out and packed into arrays for the stemmer."""

from array import array
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import chain, product

from lafal.languages.id import affixes
from lafal.languages.id.affixes import Form, Frame

_ASCII = 128
_BARRED = 10_000  # the cost of a split that cannot be


@cache
def affix_buffers() -> dict[str, bytes]:
    """Two tries, whose entries are the structs of `stems.pxd`."""
    return _trie("prefixes", _prefix_rows()) | _trie("endings", _ending_rows())


def _prefix_rows() -> Iterator[tuple[str, tuple[int, ...]]]:
    """Runs of prefixes, keyed by their letters and those that must follow."""
    for names, frame in affixes.FRAMES.items():
        for form in _spelled(names.split()):
            swallowed = ord(form.swallows or "\0")
            entry = (len(form.written), swallowed, form.short_root, *_costs(form, frame))
            yield from ((form.written + following, entry) for following in form.before)


def _ending_rows() -> Iterator[tuple[str, tuple[int, ...]]]:
    """Runs of suffix, clitic and particle, keyed by their letters from the last."""
    for parts in product(affixes.SUFFIXES, affixes.CLITICS, affixes.PARTICLES):
        ending = "".join(parts)
        yield ending[::-1], (affixes.SUFFIXES.index(parts[0]), affixes.LETTER * len(ending))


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
    return [costs.get(suffix, _BARRED) for suffix in affixes.SUFFIXES for costs in (known, guessed)]


def _trie(name: str, rows: Iterator[tuple[str, tuple[int, ...]]]) -> dict[str, bytes]:
    nodes = {"": 1}
    first_entry: dict[int, int] = {}
    entries: list[tuple[int, ...]] = []
    for key, entry in rows:
        if key not in nodes:
            for length in range(1, len(key) + 1):
                nodes.setdefault(key[:length], len(nodes) + 1)
        entries.append((first_entry.get(nodes[key], 0), *entry))
        first_entry[nodes[key]] = len(entries)
    children = array("H", [0]) * (_ASCII * (len(nodes) + 1))
    for key, node in nodes.items():
        children[_ASCII * node] = first_entry.get(node, 0)
        if key:
            children[_ASCII * nodes[key[:-1]] + ord(key[-1])] = node
    packed = array("H", chain([0] * len(entries[0]), *entries))
    return {f"{name}.children": children.tobytes(), f"{name}.entries": packed.tobytes()}
