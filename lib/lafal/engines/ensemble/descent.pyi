from typing import Any

from lafal.arrays import Floats, Ints

def descend(
    weights: Any,
    examples: Any,
    right: Ints,
    order: Ints,
    rates: Floats,
    feature_masks: Floats,
    unit_masks: Floats,
) -> None: ...
