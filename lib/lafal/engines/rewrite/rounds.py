"""What both ways of training share: rounds of testing, dropping and adding rules."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Iterator, Sequence

from rapidfuzz.distance import Levenshtein

from lafal.engines.rewrite.converter import Converter, Phones, Rule, Use, phones_of
from lafal.lexicon.aligned import AlignedWords
from lafal.progress import progress

Sides = tuple[str, Phones]  # a rule's letters and phones
Failures = list[tuple[int, list[Use]]]  # the entries that came out wrong, and how

_MOST_ROUNDS = 20
_SETTLED = 0.0005  # a smaller change in phone accuracy ends training


class Learner(ABC):
    """One way to find rewrite rules, round by round."""

    def __init__(self, aligned: AlignedWords) -> None:
        self.words = aligned.spellings.words
        self.references = [tuple(" ".join(row).split()) for row in aligned.rows()]

    @abstractmethod
    def letter_rules(self) -> list[Rule]:
        """One rule for each letter."""

    @abstractmethod
    def failed(self, entry: int, uses: list[Use]) -> Sequence[Use]:
        """The uses to blame in a wrong conversion."""

    @abstractmethod
    def keeps(self, rule: Rule, used: bool, accuracy: float) -> bool:
        """Whether a rule of several letters stays for another round."""

    @abstractmethod
    def new_rules(self, failures: Failures) -> Iterator[Rule]:
        """Rules that would mend these conversions."""

    def learn(self) -> list[Rule]:
        rules, accuracy = self._tested(self.letter_rules())
        for _ in progress(range(_MOST_ROUNDS), "learning rules", "rounds"):
            new = self.new_rules(self.convert(rules)[1])
            grown = {(rule.letters, rule.phones): rule for rule in (*new, *rules)}
            before = accuracy
            rules, accuracy = self._tested(list(grown.values()))
            if abs(accuracy - before) < _SETTLED:
                break
        return rules

    def convert(self, rules: list[Rule]) -> tuple[Counter[Rule], Failures]:
        """How often the training words use each rule, and those that come out wrong."""
        used: Counter[Rule] = Counter()
        failures = []
        for entry, uses in enumerate(map(Converter(rules).uses, self.words)):
            used.update([use.rule for use in uses])
            if phones_of(uses) != self.references[entry]:
                failures.append((entry, uses))
        return used, failures

    def _tested(self, rules: list[Rule]) -> tuple[list[Rule], float]:
        """The rules worth keeping, with their successes and uses; and the phone accuracy."""
        used, failures = self.convert(rules)
        failed = Counter(use.rule for failure in failures for use in self.failed(*failure))
        edits = sum(Levenshtein.distance(phones_of(u), self.references[at]) for at, u in failures)
        accuracy = 1 - edits / sum(map(len, self.references))
        kept = []
        for rule in rules:
            if times := used[rule]:
                rule = rule._replace(successes=times - failed[rule], uses=times)
            if len(rule.letters) == 1 or self.keeps(rule, times > 0, accuracy):
                kept.append(rule)
        return kept, accuracy
