"""The default training: blame by the learned alignment, and new rules tried on the lexicon."""

from collections import Counter
from collections.abc import Iterator
from itertools import accumulate

from lafal.engines.rewrite.converter import Phones, Rule, Use, marked
from lafal.engines.rewrite.rounds import Failures, Learner, Sides
from lafal.lexicon.aligned import AlignedWords

_MOST_GROWTH = 3  # letters added to a failed rule in one round
_LEAST_PROBABILITY = 0.5
_RUNNERS_UP = 4


class VettedLearner(Learner):
    """Admits a rule only after trying it on the lexicon."""

    def __init__(self, aligned: AlignedWords) -> None:
        super().__init__(aligned)
        self._class_counts = aligned.class_counts()
        self._texts = list(map(marked, self.words))
        sizes = {name: len(name.split()) for name in aligned.classes}
        # For each place in a marked word, how many phones come before it.
        self._places = [
            list(accumulate([0, 0, *map(sizes.__getitem__, row), 0])) for row in aligned.rows()
        ]
        self._tried: set[Sides] = set()

    def learn(self) -> list[Rule]:
        """The rules, and as runners-up what their letters should have given where they failed."""
        rules = super().learn()
        used, failures = self.convert(rules)
        missed: dict[Rule, Counter[Phones]] = {}
        for entry, uses in failures:
            for start, end, rule in self.failed(entry, uses):
                missed.setdefault(rule, Counter())[self._phones(entry, start, end)] += 1
        final: list[Rule] = []
        for rule in rules:
            others, times = missed.get(rule, Counter()), used[rule]
            own = rule._replace(successes=times - others.total(), uses=times) if times else rule
            rivals = others.most_common(_RUNNERS_UP)
            final += own, *(Rule(rule.letters, phones, count, times) for phones, count in rivals)
        return final

    def letter_rules(self) -> list[Rule]:
        rules: dict[str, Rule] = {}
        for letter, phones, count in self._class_counts:  # a letter's commonest comes first
            rule = rules.get(letter, Rule(letter, tuple(phones.split()), count, 0))
            rules[letter] = rule._replace(uses=rule.uses + count)
        return list(rules.values())

    def failed(self, entry: int, uses: list[Use]) -> list[Use]:
        return [use for use in uses if use.rule.phones != self._phones(entry, use.start, use.end)]

    def keeps(self, rule: Rule, used: bool, accuracy: float) -> bool:
        """A rule that longer ones hide in every training word may still serve a new word."""
        return rule.probability >= _LEAST_PROBABILITY

    def new_rules(self, failures: Failures) -> Iterator[Rule]:
        """For each failure, the extension that mends the most failures beyond those it causes."""
        choices = [
            self._extensions(entry, use)
            for entry, uses in failures
            for use in self.failed(entry, uses)
        ]
        mends = Counter(sides for own in choices for sides in own)
        vetted = {
            rule[:2]: (mends[rule[:2]] - (rule.uses - rule.successes), rule.successes, rule)
            for rule in self._counted(mends.keys() - self._tried)
            if rule.probability > _LEAST_PROBABILITY
        }
        for own in choices:
            if rivals := [vetted[sides] for sides in own if sides in vetted]:
                *_, rule = max(rivals, key=lambda rival: rival[:2])
                self._tried.add(rule[:2])
                yield rule

    def _extensions(self, entry: int, use: Use) -> list[Sides]:
        """The failed letters with more on either side or both, shortest first."""
        text = self._texts[entry]
        spans = [
            (use.start - left, use.end + growth - left)
            for growth in range(1, _MOST_GROWTH + 1)
            for left in range(growth, -1, -1)
        ]
        return [
            (text[start:end], self._phones(entry, start, end))
            for start, end in spans
            if start >= 0 and end <= len(text)
        ]

    def _counted(self, candidates: set[Sides]) -> list[Rule]:
        """Each candidate as if it were used wherever its letters occur."""
        wanted = {letters for letters, _ in candidates}
        beginnings = {letters[:end] for letters in wanted for end in range(2, len(letters) + 1)}
        uses: Counter[str] = Counter()
        successes: Counter[Sides] = Counter()
        for entry, text in enumerate(self._texts):
            for start in range(len(text) - 1):
                for end in range(start + 2, len(text) + 1):
                    letters = text[start:end]
                    if letters not in beginnings:
                        break
                    if letters in wanted:
                        uses[letters] += 1
                        successes[letters, self._phones(entry, start, end)] += 1
        return [Rule(*sides, successes[sides], uses[sides[0]]) for sides in candidates]

    def _phones(self, entry: int, start: int, end: int) -> Phones:
        places = self._places[entry]
        return self.references[entry][places[start] : places[end]]
