"""Probabilities that a lexicon leaves blank or sets to 0, as weights that rank its variants."""

from lafal.lexicon.entry import Entry

_LEAST = 1e-9


def with_weights(entries: list[Entry], *, blank_is_one: bool = False) -> list[Entry]:
    """A blank ranks below every variant of its word that has a probability, and a 0 ranks last.

    Weights above 0 are needed, since look-up takes a missing weight for 1.
    """
    stated: dict[str, list[float]] = {}
    for entry in entries:
        if entry.probability is not None:
            stated.setdefault(entry.word, []).append(entry.probability)
    if not stated:
        return entries

    def weighed(entry: Entry) -> Entry:
        if entry.probability or entry.word not in stated:
            return entry
        if entry.probability == 0:
            return entry._replace(probability=_LEAST)
        if blank_is_one or not (positive := list(filter(None, stated[entry.word]))):
            return entry
        left_over = min(1 - sum(positive), min(positive) / 2)
        return entry._replace(probability=max(left_over, 2 * _LEAST))

    return list(map(weighed, entries))
