from lafal.words.pronouncer import Pronouncer

class Homographs:
    forms: frozenset[str]
    def __init__(self, pronouncer: Pronouncer) -> None: ...
