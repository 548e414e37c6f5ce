import json
import signal
import subprocess
import sys
import time
from itertools import islice

import pandas as pd
import pytest

import lafal
from lafal import analysis
from lafal.engines import ENGINE_NAMES
from lafal.engines.pnnr.index import PatternIndex
from lafal.evaluation.experiment import in_processes
from lafal.evaluation.results import MANIFEST, PREDICTIONS, SCORES, WORDS

PNNR = '[[method]]\nengine = "pnnr"\n'
STUDY = f"""language = "id"
{PNNR}
search.k = [1, 3, 5]
search.L = [2, 6]
noise = {{ test = [20], both = [20] }}
"""


def tables(folder):
    return [(folder / name).read_bytes() for name in (SCORES, WORDS, PREDICTIONS)]


def counting(ran, most=None):
    """An executor that notes its tasks, and is interrupted after `most` of them."""

    def execute(lexicon, tasks, journal):
        for task in tasks:
            if len(ran) == most:
                raise KeyboardInterrupt
            ran.append(task)
            yield from in_processes(1)(lexicon, [task], journal)

    return execute


@pytest.mark.parametrize("language", ["id", "generic"])
def test_a_grid_gives_what_train_and_evaluate_give(experiment, rows, write_lexicon, language):
    grid = 'grid = { k = [1, 2, 7], c = [0, 2.5], points = ["none", "given"] }'
    folder = experiment(f'language = "{language}"\n{PNNR}{grid}')
    scores = analysis.read_scores(folder)
    assert len(scores) == 12 * 3 and scores["per"].nunique() > 12
    for own in scores.itertuples():
        train = write_lexicon("train.tsv", [row for row in rows if row[3] != own.fold])
        test = write_lexicon("test.tsv", [row for row in rows if row[3] == own.fold])
        model = lafal.train(
            train, language=language, engine="pnnr", points=own.points, **own.settings
        )
        assert (own.words, own.per, own.wer) == lafal.evaluate(model, test)[:3]


@pytest.mark.parametrize("engine", [name for name in ENGINE_NAMES if name != "rules"])
def test_every_learning_engine_scores_as_evaluate_does(experiment, rows, write_lexicon, engine):
    brief = {"passes": 1} if engine == "neural" else {}
    method = f'[[method]]\nengine = "{engine}"\n' + "settings.passes = 1" * len(brief)
    own = analysis.read_scores(experiment(method)).iloc[0]
    training = write_lexicon("a.tsv", [r for r in rows if r[3] != 1])
    model = lafal.train(training, engine=engine, **brief)
    scores = lafal.evaluate(model, write_lexicon("b.tsv", [r for r in rows if r[3] == 1]))
    assert (own["words"], own["per"], own["wer"]) == scores[:3]
    assert own["facts"].items() <= model.info().items()


def test_a_grid_of_k_and_c_is_one_search_a_fold(experiment, monkeypatch):
    searches, search = [], PatternIndex.neighbours
    monkeypatch.setattr(PatternIndex, "neighbours", lambda *a: searches.append(a[-1]) or search(*a))
    ran = []
    grid = 'settings.points = "none"\ngrid = { k = [1, 4, 9], c = [1, 2] }'
    experiment(PNNR + grid, executor=counting(ran))
    assert [len(task.trials) for task in ran] == [6] * 3
    assert set(searches) == {9} and len(searches) <= 2 * 3  # Respelled words are a second batch.


def test_predictions_are_whole_and_add_up_to_the_scores(experiment, rows):
    twin = PNNR + 'name = "twin"\nsettings.k = 3\n'
    folder = experiment(STUDY + twin)
    scores = pd.read_parquet(folder / SCORES).set_index(["trial", "fold"])
    predictions = pd.read_parquet(folder / PREDICTIONS)
    words = {row[0].lower() for row in rows}
    assert predictions.groupby("trial")["word"].agg(sorted).tolist() == [sorted(words)] * 8

    sums = predictions.assign(
        words=1,
        wrong_words=predictions["reference"] != predictions["predicted"],
        phones=predictions["reference"].str.split().str.len(),
        letters=predictions["word"].str.len(),
        wrong_letters=predictions["mistakes"].str.len(),
    ).groupby(["trial", "fold"])
    counts = ["words", "wrong_words", "phones", "edits", "letters", "wrong_letters"]
    pd.testing.assert_frame_equal(sums[counts].sum(), scores[counts], check_dtype=False)
    assert scores["aligned_per"].equals(100 * scores["wrong_letters"] / scores["letters"])
    assert scores["per"].equals(100 * scores["edits"] / scores["phones"])


def test_mistakes_name_the_letter_and_both_classes(experiment, write_lexicon):
    plain = [(word, word, " ".join(word), 1) for word in ("aba", "bab", "ab", "ba")]
    odd = [("abba", "abba", "a b b o", 2), ("bb", "bb", "p p", 2), ("bb", "bb", "b b", 2)]
    write_lexicon("lexicon.tsv", plain + odd)
    words = analysis.read_predictions(experiment(PNNR)).set_index("word")
    mistake = {"position": 3, "letter": "a", "reference": "o", "predicted": "a"}
    assert list(words.loc["abba", "mistakes"]) == [mistake]
    assert tuple(words.loc["bb", ["reference", "predicted", "edits"]]) == ("b b", "b b", 0)


def test_each_stage_starts_from_the_best_of_the_last(experiment):
    scores = analysis.read_scores(experiment(STUDY))
    trials = scores.groupby("trial").agg(
        {"edits": "sum", "phones": "sum"}
        | dict.fromkeys(["k", "L", "noise", "chosen", "curves"], "first")
    )
    trials["per"] = trials["edits"] / trials["phones"]
    k, window, noise = (
        trials[[name in own for own in trials["curves"]]] for name in ("k", "L", "noise")
    )
    assert (k["k"].tolist(), set(k["L"])) == ([1, 3, 5], {14})
    assert (window["L"].tolist(), set(window["k"])) == ([2, 6], {k["k"][k["per"].idxmin()]})
    assert trials.index[trials["chosen"]].tolist() == [window["per"].idxmin()]
    assert noise["noise"].tolist() == [0, 20, 20] and len(noise[["k", "L"]].value_counts()) == 1
    assert noise["edits"].nunique() > 1


def test_processes_change_no_byte(experiment):
    assert tables(experiment(STUDY, "one")) == tables(experiment(STUDY, "two", in_processes(2)))


def test_a_run_resumes_without_redoing_finished_work(experiment, tmp_path):
    everything, ran = [], []
    whole = experiment(STUDY, "whole", counting(everything))
    with pytest.raises(KeyboardInterrupt):
        experiment(STUDY, executor=counting(ran, most=5))
    with pytest.raises(lafal.LafalError, match="is missing; run the experiment again"):
        analysis.read_scores(tmp_path / "out")
    assert tables(experiment(STUDY, executor=counting(ran))) == tables(whole)
    assert ran == everything

    for size, path in zip((0, 700), (tmp_path / "out" / "tasks").iterdir(), strict=False):
        path.write_bytes(path.read_bytes()[:size])
    assert tables(experiment(STUDY, executor=counting(ran))) == tables(whole)
    assert len(ran) == len(everything) + 2


def test_the_command_survives_a_kill(experiment, tmp_path, lafal_command):
    whole, tasks = experiment(STUDY, "whole"), tmp_path / "out" / "tasks"
    arguments = ["experiment", "conf.toml", "-o", "out", "--jobs", "1"]
    with subprocess.Popen([sys.executable, "-m", "lafal", *arguments], cwd=tmp_path) as process:
        while process.poll() is None and len(list(islice(tasks.glob("*"), 3))) < 3:
            time.sleep(0.001)
        process.kill()
    assert process.returncode == -signal.SIGKILL
    finished = len(list(tasks.glob("*.parquet")))

    resumed = lafal_command(*arguments)

    assert f"; {finished} were finished before" in resumed.stderr
    assert (resumed.returncode, resumed.stdout) == (0, "")
    assert tables(tmp_path / "out") == tables(whole)
    assert (tmp_path / "out" / "report.html").is_file()


def test_another_experiment_is_never_mixed_in(experiment, rows, write_lexicon):
    folder = experiment(PNNR)
    before = tables(folder)
    experiment(f"# only a comment\n{PNNR}", executor=counting([], most=0))
    for other in (f"seed = 1\n{PNNR}", f"{PNNR}settings.k = 2"):
        with pytest.raises(lafal.LafalError, match="another configuration"):
            experiment(other)
    write_lexicon("lexicon.tsv", rows[1:])
    with pytest.raises(lafal.LafalError, match="another lexicon"):
        experiment(PNNR)
    assert tables(folder) == before
    assert tables(experiment(PNNR, overwrite=True)) != before


def test_a_run_that_finished_nothing_may_be_corrected(experiment):
    with pytest.raises(lafal.LafalError):
        experiment('[[method]]\nengine = "rules"')
    assert analysis.read_scores(experiment(PNNR))["engine"].tolist() == ["pnnr"] * 3


def test_a_newer_format_is_refused(experiment):
    folder = experiment(PNNR)
    manifest = json.loads((folder / MANIFEST).read_text())
    (folder / MANIFEST).write_text(json.dumps(manifest | {"format_version": 2}))
    for action in (lambda: experiment(PNNR), lambda: analysis.read_scores(folder)):
        with pytest.raises(lafal.LafalError, match=r"format version 2.*upgrade"):
            action()


def test_a_users_folder_is_never_replaced(experiment, tmp_path):
    (tmp_path / "out").mkdir()
    (tmp_path / "out" / "thesis.tex").touch()
    with pytest.raises(lafal.LafalError, match="will not replace"):
        experiment(PNNR, overwrite=True)


@pytest.mark.parametrize("points", ["given", "predicted"])
def test_missing_points_are_refused_before_any_output(experiment, tmp_path, points):
    (tmp_path / "lexicon.tsv").write_text("".join(f"{own}\t{own}\n" for own in "abcde"))
    with pytest.raises(lafal.LafalError, match=f"pnnr asks for {points} points"):
        experiment(f'{PNNR}search.points = ["none", "{points}"]')
    assert not (tmp_path / "out").exists()
