import numpy as np
import pytest
import soundfile

from lafal.batch.input_files import local_sources
from lafal.batch.recordings import Segmenter, outcomes_in_process, recordings_of
from lafal.cli import main
from lafal.spark.jobs import segment
from lafal.spark.jobs.runner import spark_runner
from lafal.speech.parameters import chosen_parameters

ORDINARY = ["a.wav", "b [1]{x}.flac", "é 100%20#?.wav", "z/a.wav"]
SEGMENTER = Segmenter(chosen_parameters(None), "textgrid")


@pytest.fixture
def runner(spark):
    with spark_runner("segment") as running:
        yield running


@pytest.fixture
def folder(tmp_path):
    """Recordings of one beep more each, a damaged one and an empty one."""
    folder = tmp_path / "audio"
    (folder / "z").mkdir(parents=True)
    beep = np.pad(np.hanning(1600) * np.sin(np.arange(1600) / 2), 400)
    for count, name in enumerate([*ORDINARY, "10:30.wav"], 1):
        soundfile.write(folder / name, np.tile(beep, count), 8000)
    (folder / "damaged.wav").write_bytes(b"RIFF")
    (folder / "empty.wav").touch()
    return folder


@pytest.mark.parametrize("executors_see_files", [True, False])
def test_spark_gives_the_same_outcomes_in_order(runner, folder, monkeypatch, executors_see_files):
    monkeypatch.setattr(segment, "is_local", lambda _: executors_see_files)
    sources = local_sources(folder)[::-1]
    recordings = list(recordings_of(sources))
    outcomes = list(segment.outcomes_on_spark(runner, SEGMENTER, recordings, sources))
    assert outcomes == list(outcomes_in_process(SEGMENTER, recordings, sources))
    assert [len(outcome.syllables) for outcome in outcomes] == [3, 4, 0, 0, 2, 1, 5]
    assert sum(outcome.problem is not None for outcome in outcomes) == 2


def test_executors_read_the_files_themselves(runner, uri, folder):
    first, *rest = (runner.sources(uri(f"audio/{name}"))[0] for name in ORDINARY)
    sources = [first, *(source._replace(open=None) for source in rest)]
    outcomes = segment.outcomes_on_spark(runner, SEGMENTER, list(recordings_of(sources)), sources)
    assert [len(outcome.syllables) for outcome in outcomes] == [1, 2, 3, 4]


def test_the_job_reads_and_writes_uris_and_reports_bad_files(uri, folder, tmp_path, capsys):
    (folder / "10:30.wav").unlink()  # Hadoop cannot list it
    with pytest.raises(SystemExit, match="1"):
        main(["segment", str(folder)])
    expected = capsys.readouterr().out
    with pytest.raises(SystemExit, match="1"):
        main(["segment", "--spark", uri("audio"), "-o", uri("out")])
    [part] = (tmp_path / "out").glob("part-*")
    assert part.read_text("utf-8") == expected
    assert expected.count("\n") == 11
    err = capsys.readouterr().err
    assert all(text in err for text in ["damaged.wav: not", "empty.wav: not", "2 of 6 recordings"])


def test_a_document_for_each_recording_goes_to_a_uri(command, uri, folder, tmp_path):
    (folder / "10:30.wav").unlink()
    arguments = ["segment", uri("audio/[ab]*"), "--format", "textgrid", "-o", uri("out"), "--spark"]
    assert command(*arguments).code == 0
    names = sorted(path.name for path in (tmp_path / "out").glob("[!.]*"))
    assert names == ["a.TextGrid", "b [1]{x}.TextGrid", "segments.tsv"]
