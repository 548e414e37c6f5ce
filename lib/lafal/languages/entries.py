"""A rule's entry: what it matches, the neighbours that it needs, what it says, and an example."""

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

from lafal.languages.readings import Say

# Written forms in any case, as a table, a string with spaces between, or a list of such. These
# five stand for whole classes of them.
Forms = str | Iterable["Forms"]
DIGITS = "<digits>"
JOINED = "<joined>"  # digits that a mark joins to more: 1/2, 14.30, 5 - 10
CAPITALS = "<capitals>"
MIXED = "<mixed>"  # a lone small letter, mixed case, or a word glued to more: iPhone, anak2
ANYTHING = "<anything>"

_Function = TypeVar("_Function", bound=Say)


@dataclass(eq=False)
class Space:
    """A space that a rule sees across, known by what lies on its two sides."""

    left: Forms  # stops and colons may follow these
    right: Forms
    ending: str = ""  # a pattern that the left side must also end with
    beginning: str = ""  # a pattern that the right side must also begin with


class Rule(NamedTuple):
    """One way to speak a token. docs/rules.md describes the fields."""

    name: str
    begins: Forms
    pattern: str
    say: Say  # gives the words for a match, or None to leave it to the next rule
    example: str
    sees: Sequence[Space]
    after: Collection[str]
    odd: Callable[[str], bool] | None


class Rules(list[Rule]):
    """The rules for one kind of token, in the order in which they are tried."""

    def add(
        self,
        begins: Forms,
        pattern: str,
        example: str,
        *,
        sees: Sequence[Space] = (),
        after: str | Collection[str] = (),
        odd: Callable[[str], bool] | None = None,
    ) -> Callable[[_Function], _Function]:
        """Enters the function below as a rule of its name."""

        def enter(say: _Function) -> _Function:
            name = say.__name__.replace("_", " ")
            cues = after.split() if isinstance(after, str) else after
            spaces = [*sees, Space(cues, begins)] if cues else sees
            self.append(Rule(name, begins, pattern, say, example, spaces, cues, odd))
            return say

        return enter


def around(forms: Forms, pattern: str = "") -> list[Space]:
    """The spaces on both sides of these forms, whatever lies beyond."""
    return [Space(ANYTHING, forms, beginning=pattern), Space(forms, ANYTHING, ending=pattern)]


SPACED_DIGITS = Space(DIGITS, DIGITS)
SPACED_DASH = (Space(DIGITS, "- –", beginning=r".\Z"), Space("- –", DIGITS))
AFTER_AREA_CODE = Space(")", DIGITS, ending=r"[0-9]\)")
