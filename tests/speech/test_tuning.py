import json

import pytest

from lafal.errors import LafalError
from lafal.speech import Parameters, segment, tune
from lafal.speech.parameters import chosen_parameters


def test_tuning_learns_labels_that_the_bundled_parameters_miss(speak, saved):
    def labelled_at_vowels(script):
        spoken = speak(script)
        return saved(spoken.samples, name=f"{script}.wav"), [t + 0.07 for t in spoken.starts]

    labels = dict([labelled_at_vowels("_mamamamamama_")])
    parameters = tune(labels)
    unseen, starts = labelled_at_vowels("_mamamama_")
    inner = pytest.approx(starts[1:], abs=0.035)
    assert [found.start for found in segment(unseen, parameters=parameters)][1:] == inner
    assert [found.start for found in segment(unseen)][1:] != inner
    assert tune(labels) == parameters


@pytest.mark.parametrize(("starts", "message"), [([], "nothing to tune"), ([300], "in seconds")])
def test_useless_labels_are_refused(utterance, saved, starts, message):
    with pytest.raises(LafalError, match=message):
        tune({saved(utterance.samples): starts})


def test_the_file_format_stays_readable(tmp_path):
    stored = {"format_version": 1, "method": "agn", "values": {"silence_db": 40, "pause_s": 0.1}}
    (tmp_path / "old.json").write_text(json.dumps(stored), "utf-16")
    parameters = Parameters.load(tmp_path / "old.json")
    assert parameters == Parameters("agn", {"silence_db": 40, "pause_s": 0.1})
    parameters.save(tmp_path / "new.json")
    assert json.loads((tmp_path / "new.json").read_text()) == stored


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('version": 1', 'version": 2', "version 2 is too new"),
        ('"format_version": 1,', "", "not a parameters file"),
        ("}", "", "not a parameters file.*line"),
        ('"agn"', '"agm"', "did you mean 'agn'"),
        ("pause_s", "pause", "did you mean 'pause_s'"),
        ('"silence_db": 40,', "", "silence_db .* is missing"),
        *[("40", bad, "from 20 to 60") for bad in ("400", "NaN", '"40"', "true", "null")],
    ],
)
def test_a_wrong_file_is_refused_by_name(tmp_path, old, new, message):
    path = tmp_path / "mine.json"
    Parameters("agn", {"silence_db": 40, "pause_s": 0.1}).save(path)
    path.write_text(path.read_text().replace(old, new))
    with pytest.raises(LafalError, match=f"mine.json: .*{message}"):
        Parameters.load(path)


def test_parameters_belong_to_their_method():
    with pytest.raises(LafalError, match="for the method agn, not aln"):
        chosen_parameters("aln", chosen_parameters("agn"))
