from lafal.arrays import Bools, Floats, Ints

def fuzzy_smoothed(contour: Floats) -> Floats: ...
def mark_boundaries(
    contour: Floats, starts: Ints, ends: Ints, ratio: float, marks: Bools
) -> None: ...
def mark_splits(
    contour: Floats, starts: Ints, ends: Ints, ratios: Floats, distances: Floats, marks: Bools
) -> None: ...
def find_vowels(
    sonority: Floats, voiced: Bools, least_dip: float, usual_span: float, span_power: float
) -> Ints: ...
def syllable_starts(
    sonority: Floats, appeal: Floats, vowels: Ints, lead: float, pull: float
) -> Ints: ...
def best_lengths(
    log_lengths: Floats,
    evidence: Floats,
    expected: Floats,
    length_weight: float,
    firsts: Ints,
    band: int,
) -> Ints: ...
