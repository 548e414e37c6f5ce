from lafal.native import Readied

FIRST_LAYER: int
SECOND_LAYER: int

class Network(Readied): ...
