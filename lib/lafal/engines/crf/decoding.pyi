from typing import NamedTuple

from lafal.arrays import Floats, Ints

class Weights(NamedTuple):
    features: Ints
    labels: Ints
    weights: Floats
    transitions: Floats

def best_paths(
    model: Weights, features: Ints, sizes: Ints, offsets: Ints, count: int
) -> tuple[Ints, Floats]: ...
