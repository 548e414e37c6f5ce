"""`phonemizer.separator`."""

from dataclasses import dataclass

from lafal.errors import LafalError


class _BadSeparatorError(LafalError, ValueError):
    """Also the kind of error that `phonemizer` raises here."""


@dataclass(frozen=True, init=False)
class Separator:
    """What ends a word, and a phone. As with espeak, `syllable` is never written."""

    word: str
    syllable: str
    phone: str

    def __init__(
        self, word: str | None = " ", syllable: str | None = None, phone: str | None = None
    ) -> None:
        given = [text for text in (word, syllable, phone) if text]
        if len(set(given)) < len(given):
            raise _BadSeparatorError(
                f"word={word!r}, syllable={syllable!r} and phone={phone!r} must differ, or be empty"
            )
        for name, text in (("word", word), ("syllable", syllable), ("phone", phone)):
            object.__setattr__(self, name, text or "")


default_separator = Separator()
