"""Every rule's entry, and all that is derived from the entries, against a plain reading."""

import re
from functools import cache, partial
from importlib import import_module
from itertools import product
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lafal.errors import LafalError
from lafal.languages import language_named
from lafal.languages.entries import DIGITS, Rules, Space
from lafal.languages.id.normalization import KINDS, codes
from lafal.languages.matching import compiled, cue, written_after
from lafal.languages.normalizer import Normalizer
from lafal.languages.word_tables import read_tables

LANGUAGES = ("id", "en", "ta")
# These search a stretch of text, or take any word where they find one, so the spaces that they
# declare are their only limit. Every other rule must declare all that it can look at.
LIMITED = {
    "id": {"range or score", "day and month", "era", "unit", "per", "dash after amount"},
    "en": {"unit", "per"},
    "ta": set(),
}


def rules_of(language):
    kinds = import_module(f"lafal.languages.{language}.normalization").KINDS
    return [rule for kind in kinds for rule in kind]


def examples_of(rule):
    """Each as its line, the token's start and end, and the words."""
    for example in rule.example.split("; "):
        before, token, after, words = re.fullmatch(r"(.*)\[(.+)\](.*) => (.+)", example).groups()
        yield before + token + after, len(before), len(before + token), words


@pytest.mark.parametrize(
    ("language", "rule"),
    [(language, rule) for language in LANGUAGES for rule in rules_of(language)],
    ids=lambda value: getattr(value, "name", value),
)
def test_a_rule_speaks_its_examples(speaker, language, rule):
    assert_speaks_its_examples(speaker(language_named(language).normalizer), rule)


def assert_speaks_its_examples(said, rule):
    for line, start, end, words in examples_of(rule):
        assert compiled(rule.pattern).match(line, start)
        spans = {(span.start, span.end): span for span in said.by_chunks(line)}
        span = spans[start, end]
        assert (span.rule, span.words) == (rule.name, tuple(re.split("[ -]", words)))


class EveryRule:
    """Tries each rule on each token of a whole line: no index, no chunks, no ordinary words."""

    def __init__(self, language, known):
        real = language_named(language).normalizer(known)
        self.respellings, self.parts_compounds = real.respellings, real.parts_compounds
        self.known = known
        self.rules = [
            (rule, Normalizer([[rule]], known) if rule.name in LIMITED[language] else None)
            for rule in rules_of(language)
        ]

    def are_ordinary(self, words):
        return [False] * len(words)

    def ties(self, text):
        return None

    def say(self, text, start, ties):
        for rule, alone in self.rules:
            if alone:
                if compiled(rule.pattern).match(text, start) and (
                    said := alone.say(text, start, alone.ties(text))
                ):
                    return said
                continue
            match = compiled(rule.pattern).match(text, start)
            fits = match and (not rule.after or cue(match) in rule.after)
            if said := fits and rule.say(match, self.known):
                words, certainty = (said, 1.0) if isinstance(said, str) else said
                return match.end(), words, certainty, rule.name
        return None


@cache
def material(language):
    """The lines of the rules' examples, and lists of what may be put into them."""
    lines = [line for rule in rules_of(language) for line, *_ in examples_of(rule)]
    home = f"lafal.languages.{language}.normalization{'.tables' * (language != 'ta')}"
    files = [value for value in vars(import_module(home)).values() if isinstance(value, dict)]
    tables = [list(table) for file in files for table in file.values() if isinstance(table, dict)]
    parts = [part for line in lines for part in line.split()]
    return lines, [*tables, *[parts] * len(tables), *[MARKS] * (len(tables) // 3 + 1)]


MARKS = [*"-–/:.,%()'\"+&$1", "", "5", "110", "2020", "anak", "Budi", "ABC", "A", "é", "&amp;"]


def varied_line(language, random):
    """An example or two, with parts added, replaced, recased or glued together."""
    lines, lists = material(language)
    parts = " ".join(random.choices(lines, k=random.randint(1, 2))).split()
    for _ in range(random.randint(1, 4)):
        at, new = random.randint(0, len(parts)), random.choice(random.choice(lists))
        recased = random.choice([str, str, str, str.title, str.upper])
        parts[at : at + random.randint(0, 1)] = [recased(new)]
    return "".join(part + random.choice([*[" "] * 9, "", "", "-", ". ", ", "]) for part in parts)


def without_names(spans):
    """A word that no rule changes may still have passed through one."""
    return [span._replace(rule=None) for span in spans]


@pytest.mark.parametrize("language", LANGUAGES)
def test_reading_by_chunks_equals_reading_the_whole_line_with_every_rule(speaker, language):
    quick = speaker(language_named(language).normalizer, ["anak"])
    plain = speaker(partial(EveryRule, language), ["anak"])

    @settings(max_examples=100)
    @given(st.randoms(use_true_random=True))
    def check(random):
        for line in (varied_line(language, random) for _ in range(15)):
            whole = plain.scanner.spans(line)
            assert without_names(quick.by_chunks(line)) == without_names(whole), line

    check()


def test_the_manuals_rule_works_as_it_is_written(speaker):
    page = (Path(__file__).parents[2] / "docs/rules.md").read_text("utf-8")
    added = Rules()
    exec(re.search("```python\n(.*?)```", page, re.DOTALL)[1], vars(codes) | {"RULES": added})
    kinds = [[*kind, *added] if kind is codes.RULES else kind for kind in KINDS]
    said = speaker(partial(Normalizer, kinds))
    assert_speaks_its_examples(said, *added)
    assert said("kode 12190") == "kode dua belas ribu seratus sembilan puluh"


def test_a_rule_sees_only_the_spaces_that_it_declares_however_many_there_are(speaker):
    rules, cues = Rules(), ["".join(pair) for pair in product("abcdefghij", repeat=2)]

    def neighbours(match, _):
        return f"saw {cue(match) or 'nothing'} {written_after(match) or 'nothing'}"

    for number, word in enumerate(cues):
        rules.add(DIGITS, rf"{number}\b", "", sees=[Space(word, DIGITS)])(neighbours)
    said = speaker(partial(Normalizer, [rules]))
    for number, word in product(range(0, len(cues), 7), cues):
        seen = word if word == cues[number] else "nothing"
        assert said(f"{word} {number} more") == f"{word} saw {seen} nothing more"
        assert max(said.scanner.hooks(word) + said.scanner.hooks("5")) < 2**64


@pytest.mark.parametrize(
    ("row", "cause"),
    [("unit km kilometer", "tabs"), ("unit\tkm\tkilo\tmeter", "tabs"), ("unit\tm\tmil", "twice")],
)
def test_a_bad_row_of_a_table_is_named(tmp_path, monkeypatch, row, cause):
    (tmp_path / f"{tmp_path.name}.py").touch()
    (tmp_path / "units.tsv").write_text(f"list\twritten\tspoken\nunit\tm\tmeter\n{row}\n")
    monkeypatch.syspath_prepend(tmp_path)
    with pytest.raises(LafalError, match=f"units.tsv.*line 3.*{cause}"):
        read_tables(tmp_path.name, "units.tsv")
