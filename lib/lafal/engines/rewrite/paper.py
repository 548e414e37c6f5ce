"""Training as published: blame by edit distance, and new rules taken on trust."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from random import Random

from rapidfuzz.distance import Levenshtein

from lafal.engines.rewrite.converter import END, START, Phones, Rule, Use, phones_of
from lafal.engines.rewrite.rounds import Failures, Learner, Sides
from lafal.lexicon.aligned import AlignedWords


class PaperLearner(Learner):
    """Sees only whole words and their phones, never how they were aligned."""

    def __init__(self, aligned: AlignedWords, seed: int) -> None:
        super().__init__(aligned)
        self._random = Random(seed)
        paired: defaultdict[str, Counter[Phones]] = defaultdict(Counter)
        stretched: defaultdict[str, Counter[Phones]] = defaultdict(Counter)
        for word, phones in zip(self.words, self.references, strict=True):
            counts = paired if len(word) == len(phones) else stretched
            for at, letter in enumerate(word):
                place = at * len(phones) // len(word)
                counts[letter][phones[place : place + 1]] += 1
        # Some letters never occur in an entry with as many phones as letters.
        self._usual = {
            letter: own.most_common(1)[0][0] for letter, own in (stretched | paired).items()
        }

    def letter_rules(self) -> list[Rule]:
        return [Rule(letter, phones, 1, 1) for letter, phones in self._usual.items()]

    def failed(self, entry: int, uses: list[Use]) -> list[Use]:
        return [use for first, end, _ in self._gaps(entry, uses) for use in uses[first:end]]

    def keeps(self, rule: Rule, used: bool, accuracy: float) -> bool:
        return used and rule.probability >= accuracy

    def new_rules(self, failures: Failures) -> Iterator[Rule]:
        for entry, uses in failures:
            for gap in self._gaps(entry, uses):
                yield Rule(*self._random.choice(self._extensions(uses, *gap)), 1, 1)

    def _extensions(self, uses: list[Use], first: int, end: int, phones: Phones) -> list[Sides]:
        """The letters of a wrong run, with one more at either end."""
        if first == end and first:  # No letter gave the missing phones, so a neighbour must.
            first, phones = first - 1, uses[first - 1].rule.phones + phones
        elif first == end:
            end, phones = 1, phones + uses[0].rule.phones
        letters = "".join(use.rule.letters for use in uses[first:end])
        choices = []
        if not letters.startswith(START):
            left = self._edge(uses[first - 1].rule, last=True) if first else (START, ())
            choices.append((left[0] + letters, left[1] + phones))
        if not letters.endswith(END):
            right = self._edge(uses[end].rule, last=False) if uses[end:] else (END, ())
            choices.append((letters + right[0], phones + right[1]))
        return choices or [(letters, phones)]

    def _gaps(self, entry: int, uses: list[Use]) -> Iterator[tuple[int, int, Phones]]:
        """Each wrong run `uses[first:end]` between correct ones, and the phones it should give."""
        reference = self.references[entry]
        blocks = Levenshtein.editops(phones_of(uses), reference).as_matching_blocks()
        first = done = start = 0
        for at, (_, _, rule) in enumerate(uses):
            size = len(rule.phones)
            for own, other, length in blocks:
                if size and own <= start <= own + length - size:
                    place = other + start - own
                    if phones_of(uses[first:at]) != reference[done:place]:
                        yield first, at, reference[done:place]
                    first, done = at + 1, place + size
            start += size
        if phones_of(uses[first:]) != reference[done:]:
            yield first, len(uses), reference[done:]

    def _edge(self, rule: Rule, last: bool) -> Sides:
        """A rule's first or last letter and its phones; the whole rule if they cannot be told."""
        letter = rule.letters[-1 if last else 0]
        phones = rule.phones[-1:] if last else rule.phones[:1]
        return (letter, phones) if self._usual.get(letter) == phones else rule[:2]
