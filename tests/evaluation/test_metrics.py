import pytest

from lafal.evaluation.metrics import compare, score


def test_scores_worked_by_hand():
    scores = score(
        [
            compare([["a", "b"]], ["a", "b"]),
            compare([["x", "y", "z"], ["tʃ", "a", "b", "c"]], ["tʃ", "a", "b"]),
            compare([["a", "b"]], []),
            compare([["tʃ", "a"]], ["t", "ʃ", "a"]),
        ]
    )
    assert scores._asdict() == pytest.approx(
        {
            "words": 4,
            "per": 100 * 5 / 10,
            "wer": 75,
            "correct": 1,
            "mld": 5 / 4,
            "edit_rate": 100 * (1 / 3 + 1 + 2 / 3) / 4,
            "mss": (1 + 3 / 4 + 0 + 1 / 3) / 4,
        }
    )
