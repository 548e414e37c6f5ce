"""What every engine offers, and what it is given."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, fields
from typing import Any, ClassVar, NamedTuple, Self

import pyarrow as pa

from lafal.arrays import Floats, Ints
from lafal.engines.common.patterns import distinct_patterns
from lafal.errors import LafalError, unknown_choice
from lafal.languages.description import Language
from lafal.lexicon.aligned import AlignedWords
from lafal.lexicon.spellings import Spellings

Tables = Mapping[str, pa.Table]
PatternMaker = Callable[[AlignedWords, int], pa.Table]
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

    aligned: AlignedWords
    # Explodes the words into their distinct windows.
    make_patterns: PatternMaker = distinct_patterns
    # For work on independent items. The function, the items and the results must be picklable.
    map: Mapper = map


class Guesses(NamedTuple):
    """Distinct pronunciations in word order: at least one a word, its likeliest first."""

    word: Ints  # position in the batch
    phones: list[str]  # with spaces between
    probability: Floats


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
