"""The one exception family for mistakes that a user can mend."""

from collections.abc import Iterable
from difflib import get_close_matches


class LafalError(Exception):
    """A mistake in what the user gave. Its message is one line, with the cause and the cure."""

    exit_code = 1


class OptionHelpsError(LafalError):
    """A mistake with a second cure, by an option. Callers that lack the option leave it out."""

    def __init__(self, message: str, option_cure: str) -> None:
        super().__init__(message, option_cure)
        self.without_option = message

    def __str__(self) -> str:
        return ", or ".join(self.args)


class UnknownOptionError(LafalError, TypeError):
    """A keyword that a function does not take."""


def unknown_choice(kind: str, value: object, choices: Iterable[str]) -> LafalError:
    """An error that quotes the bad value, suggests the nearest choice and lists them all."""
    valid = list(choices)
    nearest = get_close_matches(str(value), valid, n=1)
    hint = f"did you mean {nearest[0]!r}? " if nearest else ""
    return LafalError(f"unknown {kind} {value!r}; {hint}choose from: {', '.join(valid) or 'none'}")


def damaged_part(part: str) -> LafalError:
    """For a model whose files match their checksums, yet do not fit together."""
    return LafalError(f"the model's {part} is not valid, so it is damaged; copy or train it again")
