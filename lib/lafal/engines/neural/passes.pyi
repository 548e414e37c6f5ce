from typing import NamedTuple

from lafal.arrays import Floats, Ints

class Gates(NamedTuple):
    table: Floats
    row: Ints

class Tree(NamedTuple):
    node: Ints
    parent: Ints
    step: Ints

def aligned_zeros(shape: tuple[int, ...]) -> Floats: ...
def product(rows: Floats, matrix: Floats) -> Floats: ...
def lstm(inputs: tuple[Gates, ...], recurrent: Floats, parent: Ints) -> Floats: ...
def tree_of(word: Ints, offsets: Ints, choices: Ints) -> Tree: ...
def choice_costs(
    states: Floats, output: Floats, first: Ints, end: Ints, node: Ints, choices: Ints
) -> Floats: ...
