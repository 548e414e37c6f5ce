"""Fits a user's lexicon to the phones of the model that it is used with."""

import logging
from collections import Counter
from collections.abc import Iterable, Sequence
from difflib import get_close_matches
from unicodedata import normalize

from lafal.lexicon.arpabet import from_arpabet
from lafal.lexicon.ipa import STRESS_MARKS, split_ipa
from lafal.lexicon.phone_shapes import is_tag

logger = logging.getLogger(__name__)

_MOST_WARNINGS = 20
_LONGEST_PHONE = 3  # in the symbols that `split_ipa` gives
_UNMARKED = str.maketrans("", "", "".join(STRESS_MARKS))
_UNTIED = str.maketrans("", "", "\u0361\u035c")
# What sounds alike, looks alike, or is typed for the other; the likeliest phone first.
_ALIKE = [
    *("ɡ g ɢ ɣ", "ə ǝ ә ɜ ɘ ɐ ʌ ɚ 3 @ ê", "e ɛ ε eɪ é è E", "a ɑ ɐ æ ʌ α A", "i ɪ ɨ ı I"),
    *("o ɔ oʊ əʊ ɒ ɑ O", "u ʊ ʉ ɯ U", "r ɹ ɾ ʀ ʁ R", "ʔ ? ' ʼ q k", "ŋ ng η N", "ɲ ny ñ n"),
    *("ʃ sy sh ɕ S", "tʃ c ch ʧ tɕ", "dʒ ʤ dʑ ɟ", "j y", "x kh χ h", "z ʒ", "v ʋ w", "θ t", "ð d"),
]


class PhoneFitter:
    """Knows a model's phones, and notes those of one lexicon that are none of them."""

    def __init__(self, phones: Iterable[str]) -> None:
        marked = set(phones)
        self._known = {phone.translate(_UNMARKED) for phone in marked}
        self._has_stress = marked != self._known
        self._by_symbols = {phone.translate(_UNTIED): phone for phone in sorted(self._known)}
        self._first_places: dict[str, str] = {}
        self._uses: Counter[str] = Counter()

    def joined(self, symbols: Sequence[str]) -> list[str]:
        """What `split_ipa` gave, with neighbours joined wherever the model has them as one phone.
        A stress mark or a syllable break keeps them apart."""
        phones, at = [], 0
        while at < len(symbols):
            for end in range(min(at + _LONGEST_PHONE, len(symbols)), at, -1):
                written = "".join(symbols[at:end])
                own = self._by_symbols.get(written.translate(_UNTIED))
                if own or end == at + 1:
                    phones.append(own if own and written not in self._known else written)
                    at = end
                    break
        return phones

    def fitted(self, word: str, phones: tuple[str, ...], place: str) -> tuple[str, ...]:
        """ARPAbet is converted for a model that has its sounds. Other phones stay as they are."""
        if is_tag(word) or not (unknown := self._unknown(phones)):
            return phones
        if ipa := from_arpabet(phones):
            converted = tuple(part for phone in ipa for part in self._as_own(phone))
            if not self._unknown(converted):
                return converted
        for phone in unknown:
            self._first_places.setdefault(phone, place)
        self._uses.update(unknown)
        return phones

    def warn(self) -> None:
        for phone, place in list(self._first_places.items())[:_MOST_WARNINGS]:
            more = f" (and {others:,} more entries)" if (others := self._uses[phone] - 1) else ""
            nearest = self._nearest(phone.translate(_UNMARKED))
            logger.warning(
                f"{place}{more}: {phone!r} is not one of the model's phones, and is used as "
                f"given; the nearest is {nearest!r}"
            )
        if (untold := len(self._first_places) - _MOST_WARNINGS) > 0:
            logger.warning("%d more phones are not the model's; `lafal info` lists those", untold)

    def _unknown(self, phones: Iterable[str]) -> list[str]:
        bare = {phone: phone.translate(_UNMARKED) for phone in phones}
        return [phone for phone in bare if bare[phone] and bare[phone] not in self._known]

    def _as_own(self, phone: str) -> list[str]:
        """The model may write a diphthong as two phones, or an affricate with a tie bar."""
        bare = phone.translate(_UNMARKED)
        first, *rest = self.joined(split_ipa(bare))
        return [phone.removesuffix(bare) * self._has_stress + first, *rest]

    def _nearest(self, phone: str) -> str:
        base = normalize("NFD", phone)[0]
        for written in (phone, phone.translate(_UNTIED), base, base.lower()):
            alike = (other for row in map(str.split, _ALIKE) if written in row for other in row)
            if own := next(filter(None, map(self._by_symbols.get, [written, *alike])), None):
                return own
        return "".join(get_close_matches(phone, sorted(self._known), n=1, cutoff=0))
