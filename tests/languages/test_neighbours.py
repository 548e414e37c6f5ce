"""Readings that hang on one neighbour, through the whole reader."""

import pytest

import lafal


def words(model, text):
    return " ".join(word.word for token in lafal.load(model).tokens(text) for word in token.words)


@pytest.mark.parametrize("dash", ["-", "–"])
@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("pages 10 {} 20", "pages ten to twenty"),
        ("in 1990 {} 1995", "in nineteen ninety to nineteen ninety five"),
        ("$5 {} 10", "five to ten dollars"),
    ],
)
def test_an_english_range_may_have_spaces_around_its_dash(text, said, dash):
    assert words("en", text.format(dash)) == said


@pytest.mark.parametrize(("top", "is_score"), [(6, True), (21, True), (25, True), (22, False)])
def test_games_that_were_all_lost_are_known_by_the_winning_score(top, is_score):
    assert ("sampai" not in words("id", f"dengan 3-{top}, 4-{top}")) == is_score
