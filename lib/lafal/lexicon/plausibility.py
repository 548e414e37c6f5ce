"""The last check before training: that what was read as phones can be phones."""

import logging
from collections import Counter
from collections.abc import Sequence
from unicodedata import east_asian_width

from lafal.errors import LafalError
from lafal.lexicon.columns import NUMBER
from lafal.lexicon.entry import Entry
from lafal.lexicon.phone_shapes import is_tag, letters_in

logger = logging.getLogger(__name__)

_FEWEST_WORDS = 2
_MANY_WORDS = 30  # from here on, even short phones are shared by words in any language
_MOST_TONES = 15  # that are written as numbers


def check_phones(entries: Sequence[Entry]) -> None:
    """Refuse a lexicon in which most words have a phone of their own: nothing could be learned.

    A few such phones are only reported.
    """
    phones_of: dict[str, set[str]] = {}
    for entry in entries:
        if _should_share_phones(entry):
            phones_of.setdefault(entry.word, set()).update(entry.phones)
    users = Counter(phone for phones in phones_of.values() for phone in phones)
    single = {phone for phone, count in users.items() if count == 1}
    own = [entry for entry in entries if entry.word in phones_of and single & set(entry.phones)]
    odd = [entry for entry in own if _has_long_phone(entry, single)]
    words, own_words, odd_words = len(phones_of), *(len({e.word for e in x}) for x in (own, odd))
    if words >= _FEWEST_WORDS and odd_words * 2 > words:
        raise _refusal(len(users), words, odd[0])
    if words >= _MANY_WORDS and own_words >= words * 0.8:
        raise _refusal(len(users), words, own[0])
    numbers = {phone for phone in users if NUMBER.fullmatch(phone)}
    if _MOST_TONES < len(numbers) < len(users) - _MOST_TONES:
        example = next(entry for entry in entries if not numbers.isdisjoint(entry.phones))
        raise LafalError(
            f"the lexicon has {len(numbers):,} distinct numbers among its phones, as in "
            f"{_shown(example)}: they seem to be counts or ids; remove them"
        )
    if odd:
        logger.warning(
            "entries whose phones may not be split: %d, such as %s", len(odd), _shown(odd[0])
        )


def _should_share_phones(entry: Entry) -> bool:
    """A letter, a digraph, a noise or a Chinese character may well have a phone to itself."""
    if not entry.word or is_tag(entry.word):
        return False
    if east_asian_width(entry.word[0]) == "W":
        return len(entry.phones) < len(entry.word)
    return len(entry.word) > 2


def _has_long_phone(entry: Entry, single: set[str]) -> bool:
    longest = 2 if len(entry.phones) == 1 else 3
    return any(letters_in(phone) > longest for phone in single.intersection(entry.phones))


def _refusal(phones: int, words: int, example: Entry) -> LafalError:
    if len(example.word.split()) > 2 and len(example.phones) == 1:
        cause = "the columns seem swapped; put the word first"
    elif len(example.phones) == 1:
        cause = "each whole pronunciation seems to be one phone; put spaces between the phones"
    else:
        cause = "ids, notes or translations seem to be among the phones; remove them"
    return LafalError(
        f"the lexicon has {phones:,} distinct phones for {words:,} words, as in "
        f"{_shown(example)}: {cause}"
    )


def _shown(entry: Entry) -> str:
    return f"{' '.join(entry.phones)[:60]!r} for {entry.word[:60]!r}"
