import pytest
from hypothesis import given
from hypothesis import strategies as st

from lafal.speech.scores import score


def test_each_kind_of_error_is_counted_once():
    found, labelled = [0.35, 1.08, 2.0, 2.01], [0.3, 1.0, 2.0, 3.0]
    assert score([(found, labelled)]) == (40, 20, 20, 20, 50)


def test_recordings_are_pooled_but_never_matched_with_each_other():
    assert score([([1.0], []), ([], [1.0]), ([1.0, 2.0], [1.0, 2.0])]).accuracy == 50


def most_matches(found, labelled):
    if not found:
        return 0
    near = [time for time in labelled if abs(time - found[0]) <= 50]
    paired = (1 + most_matches(found[1:], labelled - {time}) for time in near)
    return max([most_matches(found[1:], labelled), *paired])


milliseconds = st.sets(st.integers(0, 400), min_size=1, max_size=6)


@given(milliseconds, milliseconds)
def test_f1_counts_the_largest_one_to_one_matching(found, labelled):
    scores = score([[[time / 1000 for time in sorted(times)] for times in (found, labelled)]])
    matches = most_matches(list(found), labelled)
    assert scores.f1 == pytest.approx(200 * matches / (len(found) + len(labelled)))
    assert sum(scores[:4]) == pytest.approx(100)


@pytest.mark.parametrize("side", [-1, 1])
@pytest.mark.parametrize("tolerance", [0.02, None])
@pytest.mark.parametrize(
    ("reaches", "beyond", "kind"),
    [(1, 0, "accuracy"), (1, 1e-4, "misplaced"), (2, 0, "misplaced"), (2, 1e-4, "deletion")],
)
def test_each_window_ends_just_where_it_is_said_to(side, tolerance, reaches, beyond, kind):
    found = [1 + side * (reaches * (tolerance or 0.05) + beyond)]
    assert getattr(score([(found, [1.0])], *filter(None, [tolerance])), kind) > 0
