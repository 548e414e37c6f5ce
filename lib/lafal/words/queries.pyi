from lafal.languages.id.foreign_syllables import Syllabified
from lafal.lexicon.spellings import Spellings
from lafal.words.model_parts import ModelParts
from lafal.words.variants import Variants

class Query:
    key: str
    written: str  # as the user wrote it
    given_points: str | None  # `ber.a.ngin`
    given_phones: str | None
    variants: Variants  # None until a source answers
    source: str | None
    syllables: str | None  # A source that knows them better than the model sets them.
    # By phones, where the model's own alignment and points would not fit a variant.
    aligned: dict[str, Syllabified] | None
    def __init__(self, key: str, given_points: str | None = None) -> None: ...

def engine_input(model: ModelParts, queries: list[Query]) -> Spellings: ...
def guesses(model: ModelParts, queries: list[Query], count: int) -> list[Variants]: ...
