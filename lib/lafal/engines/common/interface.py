"""What every engine offers, and what it is given."""

from abc import ABC, abstractmethod
from array import array
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, fields
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple, Self

from lafal.errors import LafalError, damaged_part, unknown_choice
from lafal.languages.description import Language
from lafal.lexicon.spellings import Spellings

if TYPE_CHECKING:
    import pyarrow as pa

    from lafal.lexicon.aligned import AlignedWords

Tables = Mapping[str, "pa.Table"]
Buffers = Mapping[str, Any]  # flat arrays: anything contiguous that `memoryview` takes
PatternMaker = Callable[["AlignedWords", int], "pa.Table"]
Mapper = Callable[[Callable[[Any], Any], Iterable[Any]], Iterable[Any]]


@dataclass(frozen=True)
class Settings:
    """An engine's options, as JSON values. Engines extend this class."""

    @classmethod
    def of(cls, given: Mapping[str, Any]) -> Self:
        names = [field.name for field in fields(cls)]
        for name in given:
            if name not in names:
                raise unknown_choice("engine setting", name, names)
        return cls(**given)

    @property
    def wants_points(self) -> bool:
        """Whether words should carry syllable points, unless the user says otherwise."""
        return False


class TrainingSet(NamedTuple):
    """The words to learn from, and the ways to do heavy work on them. Spark brings its own."""

    aligned: "AlignedWords"
    # Explodes the words into their distinct windows.
    make_patterns: PatternMaker
    # For work on independent items. The function, the items and the results must be picklable.
    map: Mapper = map


class Guesses(NamedTuple):
    """Distinct pronunciations in word order: at least one a word, its likeliest first."""

    word: Any  # positions in the batch. These two are arrays, NumPy's or Python's.
    phones: list[str]  # with spaces between
    probability: Any

    @classmethod
    def of(cls, variants: Sequence[Sequence[tuple[str, float]]]) -> Self:
        """From each word's phones and probabilities."""
        word = array("q", [at for at, own in enumerate(variants) for _ in own])
        phones = [phones for own in variants for phones, _ in own]
        return cls(word, phones, array("d", [share for own in variants for _, share in own]))


class Candidate(NamedTuple):
    """One class that a letter might take."""

    phones: str
    probability: float
    scores: dict[str, float]
    neighbours: list[tuple[str, float]]  # training words and their distances


class DoubtfulLetter(NamedTuple):
    """A letter of a word, and the classes that it might take."""

    position: int
    candidates: list[Candidate]  # the chosen one first


class Engine(ABC):
    """An engine is its tables: `train` makes them, and the constructor readies them for use.

    It sees only words of known letters, none empty. A word's answer never depends on its batch.
    """

    settings_class: ClassVar[type[Settings]] = Settings
    # Settings that training ignores, and whose values `grid` tries side by side.
    grid_settings: ClassVar[tuple[str, ...]] = ()

    def __init__(self, tables: Tables, language: Language, settings: Any) -> None:
        self.language = language
        self.settings = settings

    @classmethod
    @abstractmethod
    def train(cls, data: TrainingSet, language: Language, settings: Any) -> Tables:
        """Tables by name. Each is stored as `NAME.parquet`; a name may hold slashes."""

    @classmethod
    def readied(cls, tables: Tables, language: Language, settings: Any) -> Buffers:
        """Arrays that may be stored and mapped. An engine that gives any takes them as a fourth
        argument, and then pronounces without reading its tables."""
        return {}

    @classmethod
    def fixed_letters(cls, language: Language) -> list[str] | None:
        """The letters that it reads, if they are not those of its lexicon."""
        return None

    @abstractmethod
    def ranked(self, words: Spellings, count: int) -> Guesses:
        """Up to `count` pronunciations of each word. The first does not depend on `count`."""

    def best(self, words: Spellings) -> Sequence[str]:
        """The first of `ranked`, for engines that find it faster without probabilities."""
        return self.ranked(words, 1).phones

    def grid(self, words: Spellings, settings: Sequence[Any]) -> Iterator[Sequence[str]]:
        """`best` under each of some settings, which differ from its own only in `grid_settings`."""
        return (self.best(words) for _ in settings)

    def explain(self, word: Spellings) -> list[DoubtfulLetter]:
        """The choices behind the pronunciation of a single word."""
        raise LafalError("this engine weighs no neighbours; explain needs ensemble, neural or pnnr")

    def letter_classes(self, word: str, phones: str) -> list[str] | None:
        """Which letter gave which of these phones. Asked only in models without a lexicon."""
        return None

    def facts(self) -> dict[str, float]:
        """Figures that describe what was learned, such as a rule count."""
        return {}

    def rules(self) -> Iterator[tuple[str, str, float]]:
        """What each rule matches, the phones it gives, and its probability."""
        raise LafalError("this engine has no rules to print")


@contextmanager
def refusing_damage() -> Iterator[None]:
    """Around the reading of tables, whose checksums anyone can make again."""
    try:
        yield
    except (ArithmeticError, AttributeError, LookupError, TypeError, ValueError) as error:
        raise damaged_part("engine") from error


def check_number(name: str, value: object, least: float, most: float, whole: bool = False) -> None:
    """Refuse a setting that is not a number within its range."""
    if (
        isinstance(value, bool)
        or not isinstance(value, int | float)
        or (whole and not isinstance(value, int))
        or not least <= value <= most
    ):
        kind = "a whole number" if whole else "a number"
        raise LafalError(f"{name} must be {kind} from {least} to {most}, not {value!r}")


def check_window(window: int, most: int) -> None:
    """Refuse an L that is out of range, or cannot lie evenly around a letter."""
    check_number("L", window, 2, most, whole=True)
    if window % 2:
        raise LafalError(f"L must be even, half on each side of the letter, not {window}")
