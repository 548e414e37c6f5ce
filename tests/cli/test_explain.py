import pytest
from click.testing import CliRunner

from lafal.cli.explain import command


def explained(*arguments):
    run = CliRunner().invoke(command, arguments, catch_exceptions=False)
    return [line.split("\t") for line in run.stdout.splitlines()]


def test_a_sentence_shows_each_token_with_the_rule_that_spoke_it():
    assert explained("Saat itu Rp 5 juta, dr tadi ☺") == [
        ["Saat", "s a ʔ a t", "(source: lexicon)"],
        ["itu", "i t u", "(source: lexicon)"],
        ["Rp 5 juta", "(rule: price)"],
        ["  lima", "l i m a", "(source: lexicon)"],
        ["  juta", "dʒ u t a", "(source: lexicon)"],
        ["  rupiah", "r u p i a h", "(source: lexicon)"],
        ["dr", "(rule: doctor or dari, certainty: 0.9)"],
        ["  dari", "d a r i", "(source: lexicon)"],
        ["tadi", "t a d i", "(source: lexicon)"],
        ["☺", "(flag: symbol)"],
    ]


@pytest.mark.parametrize(
    ("text", "model", "token", "rule"),
    [
        ("on  May 3", "en", "May 3", "month and day"),
        ("அவன் 10 ஆம் நாள்", "ta", "10 ஆம்", "amount"),
        ("Rp5.000", "id", "Rp5.000", "price"),
    ],
)
def test_rules_are_named_in_every_language(text, model, token, rule):
    assert [token, f"(rule: {rule})"] in explained(text, "-m", model)
