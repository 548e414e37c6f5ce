"""The scorer behind docs/accuracy.md, whose figures are only as good as it is."""

from importlib import import_module
from pathlib import Path

import pytest

SENTENCE = "Bapak beli Google , Rp 5 juta 😀 tadi"
LABELS = ["1\tnative\tbapaʔ", "2\tnative\tbəli", "3\tforeign\tɡuɡəl|ɡuɡel"]
MONEY = "5-7\tnative\tlima dʒuta rupiah"


@pytest.fixture
def benchmark(monkeypatch):
    monkeypatch.syspath_prepend(Path(__file__).parents[1] / "benchmarks")
    return import_module("real_text")


def references(benchmark, folder, labels):
    (folder / "text.txt").write_text(f"lain\n{SENTENCE}\n", encoding="utf-8")
    rows = ["file\tline\ttoken\tkind\treadings", *(f"text.txt\t2\t{row}" for row in labels)]
    (folder / "labels.tsv").write_text("\n".join(rows), encoding="utf-8")
    [sentence] = benchmark.read_sentences(folder, folder / "labels.tsv")
    return sentence.references


@pytest.mark.parametrize(
    ("output", "wrong"),
    [
        ("bapaʔ bəli ɡuɡəl, lima dʒuta rupiah 😀 tadi", []),
        ("ba paʔ bə li ɡˈuːɡɛl limad͡ʒuta ru pi jah wadʒah ɡəmbira ta di", []),
        ("bapak beli ɡuɡəl lima dʒuta rupiah tadi", ["Bapak", "beli"]),
        ("bapaʔ ɡuɡəl lima dʒuta rupiah tadi", ["beli"]),
        ("bapaʔ bəli ɡuɡəl er pe lima dʒuta tadi", ["Rp 5 juta"]),
        ("bapaʔ bəli ɡuɡəl lima dʒuta rupiah tadi" + " laɡi" * 20, ["tadi"]),
        ("", ["Bapak", "beli", "Google", "Rp 5 juta", "tadi"]),
    ],
)
def test_an_error_is_charged_to_its_own_token(benchmark, tmp_path, output, wrong):
    verdicts = benchmark.judge(references(benchmark, tmp_path, [*LABELS, MONEY]), output)
    assert len(verdicts) == 5
    assert [verdict.reference.text for verdict in verdicts if verdict.wrong] == wrong


def test_a_doubtful_token_needs_a_label(benchmark, tmp_path):
    with pytest.raises(ValueError, match=r"text\.txt, line 2: 'Rp' is doubtful"):
        references(benchmark, tmp_path, LABELS)


def test_tied_confidences_count_in_proportion(benchmark):
    tokens = [(0.1, True), *[(0.5, True)] * 2, *[(0.5, False)] * 2, *[(1.0, True)] * 15]
    rated = [
        benchmark.Rated(None, benchmark.Verdict(None, "", wrong), confidence, "")
        for confidence, wrong in tokens
    ]
    assert benchmark.wrong_in_least_confident(rated, 0.1) == pytest.approx(1.5)
