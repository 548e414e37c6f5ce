"""What `--overwrite` may delete at a URI, and what the marker promises."""

import os
import shutil
import time
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import nullcontext
from pathlib import Path
from threading import Barrier

import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lafal.batch.runner import Output
from lafal.errors import LafalError
from lafal.spark.jobs import part_files
from lafal.spark.jobs.experiment_folder import MirroredResults
from lafal.spark.jobs.runner import spark_runner
from lafal.spark.remote import drafts
from lafal.spark.remote.output_folders import OutputFolder
from lafal.spark.remote.storage import Remote

JOB = "0f8fad5b-d9cb-469f-a165-70867728950e"
SPARKS = f"part-00000-{JOB}-c000"
OURS = "part-00000-lafal-0123456789ab-c000.txt"
SPOKEN = pa.table({"text": ["satu"], "phonemes": ["satu"]})


class Killed(BaseException):
    pass


@pytest.fixture(autouse=True)
def here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(drafts, "TURN_SECONDS", 1.0)
    Path("in.txt").write_text("dua\n")


@pytest.fixture
def folder(spark, uri):
    return lambda overwrite=True: OutputFolder(Remote.at(spark, uri("out")), overwrite)


def lay(files, root="out"):
    for name, content in files.items():
        Path(root, name).parent.mkdir(parents=True, exist_ok=True)
        if isinstance(content, pa.Table):
            pq.write_table(content, Path(root, name))
        else:
            Path(root, name).write_text(content)


def held(root="out", pattern="**/[!.]*"):
    files = sorted(path for path in Path(root).glob(pattern) if path.is_file())
    return {str(path.relative_to(root)): path.read_bytes() for path in files}


def parts():
    return list(held(pattern="part-*").values())


def publish(folder, *contents, meanwhile=lambda draft: None):
    with folder.draft() as draft:
        for number, content in enumerate(contents):
            with draft.created(f"part-{number:05}-lafal-{draft.job}-c000.txt") as stream:
                stream.write(content)
        meanwhile(draft)


@pytest.mark.parametrize(
    "files",
    [
        {f"{SPARKS}.txt": "satu dʒam\n", f"part-00001-{JOB}-c000.txt": "NASA\n"},
        {f"{SPARKS}.txt": "Id,Text,phonemes\nAda,Ada,ada\n"},
        {f"{SPARKS}.txt": '{"text": "Ada", "phonemes": "ada"}\n'},
        {f"speaker=ani/day=1/part-00000-{JOB}.c000.snappy.parquet": SPOKEN},
        {"part-00000": "Ada\ta d a\n"},
        {"part-00000.tsv": "file\tstart\tend\n"},
        {"part-00000.png": "\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0"},
        {"part-0000000.parquet": SPOKEN, "part-0000001.parquet": SPOKEN},
        {},
    ],
    ids=lambda files: next(iter(files), "no parts"),
)
def test_the_outputs_of_earlier_releases_are_replaced(folder, files):
    lay(files | {"_SUCCESS": ""})
    with pytest.raises(LafalError, match="already exists; choose another, or use --overwrite"):
        folder(overwrite=False).check()
    publish(folder(), b"new")
    assert list(held().values()) == [b"", b"new"]
    assert not any(path.is_dir() for path in Path("out").iterdir())


@pytest.mark.parametrize(
    "files",
    [
        {"speaker=ani/take1.wav": "RIFF"},
        {"_SUCCESS": "", OURS: "", "README.md": "mine"},
        {"_SUCCESS": "", OURS: "", "gold/a.txt": "mine"},
        {"_SUCCESS": "", OURS: "", "_delta_log/0.json": "{}"},
        {"_SUCCESS": "", OURS: "", f"{OURS}.bak": "mine"},
        {"_SUCCESS": "", OURS: "", f"gold/{OURS}": "mine"},
        {"_SUCCESS": "", OURS: "", f"{SPARKS}.txt": "appended"},
        {"_SUCCESS": "", f"{SPARKS}.txt": "a", f"part-00001-{JOB[::-1]}-c000.txt": "appended"},
        {"_SUCCESS": "", f"{SPARKS}.snappy.parquet": SPOKEN.select(["text"])},
        {"_SUCCESS": "", f"{SPARKS}.csv": "id,text\n"},
        {"_SUCCESS": "", f"{SPARKS}.txt": "Ini korpus.\nBukan fonem.\n"},
        {"_SUCCESS": "", "part-00000": "an RDD", "part-00001": "of the user's"},
        {f"{SPARKS}.txt": "no marker"},
        {"_temporary/0/_temporary/attempt/part-0": "another Spark job is at work"},
    ],
    ids=lambda files: list(files)[-1],
)
def test_nothing_else_is_replaced_before_the_work_or_after_it(folder, files):
    with pytest.raises(LafalError, match=r"will not replace|draft of a Spark job"):
        publish(folder(), b"new", meanwhile=lambda _: lay(files))
    before = held()
    assert before.keys() == files.keys()
    with pytest.raises(LafalError, match=r"will not replace|draft of a Spark job"):
        folder().check()
    assert held() == before


@settings(max_examples=30)
@given(
    own=st.sets(st.sampled_from(["_SUCCESS", OURS, f"day=1/{OURS}"])),
    theirs=st.sets(
        st.builds(
            "{}{}".format,
            st.sampled_from(["", "day=1/", "_day=2/", "gold/", ".git/", "_delta_log/"]),
            st.sampled_from(["a.wav", "part-1", "part-00000.wav", "_notes", f"{SPARKS}.json"]),
        ),
        max_size=2,
    ),
    spelling=st.sampled_from(["out", "out/", "link", "link/../out", "./link/."]),
)
def test_a_folder_is_replaced_just_if_it_holds_no_file_of_the_users(
    spark, uri, own, theirs, spelling
):
    shutil.rmtree("out", ignore_errors=True)
    Path("out").mkdir()
    Path("link").is_symlink() or Path("link").symlink_to("out")
    lay(dict.fromkeys(own | theirs, "old"))
    before = held()
    with pytest.raises(LafalError, match="will not replace") if theirs else nullcontext():
        publish(OutputFolder(Remote.at(spark, uri(spelling)), overwrite=True), b"new")
    assert held() == before if theirs else list(held().values()) == [b"", b"new"]


def test_an_experiment_sends_nothing_to_a_folder_that_another_has_taken(folder, uri):
    with spark_runner("test") as runner:
        results = MirroredResults(runner, Output(uri("out")))
        lay({"experiment.json": "ours"}, results.path)
        results.send()
        (folder().remote / "experiment.json").write(b"theirs")
        lay({"report.html": "ours"}, results.path)
        with pytest.raises(LafalError, match="another experiment"):
            results.send()
    assert held() == {"experiment.json": b"theirs"}


def test_parts_behind_a_link_are_not_this_folders(folder):
    lay({OURS: "kept"}, "elsewhere")
    lay({"_SUCCESS": ""})
    Path("out/day=1").symlink_to("../elsewhere")
    with pytest.raises(LafalError, match="holds day=1/"):
        folder().check()


def test_the_input_is_never_replaced_however_it_is_spelled(command, uri):
    lay({"_SUCCESS": "", OURS: "satu\n"}, "data/clips")
    Path("link").symlink_to("data")
    Path("part.txt").symlink_to(f"data/clips/{OURS}")
    local = f"file://{Path.cwd()}"
    inputs = ["link/clips", "part.txt", f"{local}/link/clips/part-*", uri("part.txt"), uri("data")]
    for source in inputs:
        for output in (uri("link/clips"), f"{local}/data/./clips/", f"link/clips/{OURS}"):
            run = command("phonemize", source, "-o", output, "--overwrite", "--spark")
            assert run.code == 1 and "input" in run.last
    assert held("data/clips") == {"_SUCCESS": b"", OURS: b"satu\n"}


def test_a_copy_of_the_output_may_be_the_input(command, uri):
    lay({"_SUCCESS": "", OURS: "2\n"})
    shutil.copytree("out", "copy")
    assert command("phonemize", "copy", "-o", uri("out"), "--overwrite", "--spark").code == 0
    assert parts() == [b"dua\n"] and len(held()) == 2


def test_an_output_inside_the_input_folder_is_not_read_by_the_rerun(command, uri):
    lay({"a.txt": "2\n"}, "in")
    for _ in range(2):
        run = command("phonemize", uri("in"), "-o", uri("in/out"), "--overwrite", "--spark")
        assert list(held("in/out").values()) == [b"", b"dua\n"]
    assert run.code == 0 and "not read as input" in run.err

    lay({"_SUCCESS": "", f"{SPARKS}.txt": "may be anyone's\n"}, "in/more")
    run = command("phonemize", uri("in"), "-o", uri("in/more"), "--overwrite", "--spark")
    assert "holds this job's input" in run.last


def test_an_output_is_a_folder_and_an_unfinished_one_is_not_taken_unasked(command, uri):
    lay({"_temporary-lafal-0123456789ab/pulse": ""})
    for output, message in [("in.txt", "as a file"), ("out", "not finished; choose another, or")]:
        assert message in command("phonemize", "-", "-o", uri(output), "--spark").last
    assert "no such file" in command("phonemize", uri("out/*/*"), "--spark").last


def test_an_earlier_output_outlives_a_failed_job(command, uri):
    lay({"_SUCCESS": "", OURS: "old"})
    Path("in.txt").write_text("கொடி\n", "utf-8")
    assert command("phonemize", "in.txt", "-o", uri("out"), "--overwrite", "--spark").code == 1
    assert held() == {"_SUCCESS": b"", OURS: b"old"}


def test_a_job_that_runs_within_another_leaves_its_draft_alone(folder):
    publish(folder(), b"a", b"b", meanwhile=lambda _: publish(folder(), b"c"))
    assert list(held().values()) == [b"", b"a", b"b"]


def test_without_overwrite_the_first_job_to_finish_stays(folder):
    with pytest.raises(LafalError, match="--overwrite"):
        publish(folder(False), b"a", meanwhile=lambda _: publish(folder(False), b"c"))
    assert list(held().values()) == [b"", b"c"]


@pytest.mark.parametrize("format", ["text", "csv", "parquet"])
@pytest.mark.parametrize("output", ["uri", "file"])
def test_parts_that_lack_rows_are_not_published(command, uri, monkeypatch, format, output):
    save = part_files._save

    def loses_a_part(*arguments):
        tally = save(*arguments)
        draft = Remote.at(arguments[1].rows.sparkSession, arguments[-1])
        (draft / max(draft.names())).remove()
        return tally

    monkeypatch.setattr(part_files, "_save", loses_a_part)
    target = uri("out") if output == "uri" else "out"
    run = command("phonemize", "in.txt", "--format", format, "-o", target, "--spark")
    assert run.code == 1 and "nothing was published" in run.last and not Path("out").exists()


@pytest.mark.parametrize("harm", [Path.unlink, lambda path: path.write_bytes(b"")])
def test_a_part_that_is_harmed_in_the_draft_costs_no_earlier_output(folder, harm):
    publish(folder(), b"old")
    with pytest.raises(LafalError, match="not marked as whole"):
        publish(folder(), b"a", b"b", meanwhile=lambda _: harm(next(Path().glob("out/*/*/part*"))))
    assert list(held().values()) == [b"", b"old"]


@pytest.mark.parametrize("harm", [Path.unlink, lambda path: path.with_name("part-9").touch()])
def test_no_marker_comes_if_the_parts_change_as_they_are_moved_in(folder, monkeypatch, harm):
    rename = Remote.rename
    monkeypatch.setattr(
        Remote, "rename", lambda *given: rename(*given) or harm(next(Path().glob("out/part*")))
    )
    with pytest.raises(LafalError):
        publish(folder(), b"a")
    assert "_SUCCESS" not in held()


@pytest.mark.parametrize("number", range(1, 10))
def test_a_job_that_stands_still_at_any_step_never_makes_the_marker_lie(
    folder, monkeypatch, number
):
    """To the second job it is as if killed. Then it wakes, and goes on."""
    lay({"_SUCCESS": "", f"{SPARKS}.txt": "old"})
    wholes = [[b"old"], [b"a", b"b"], [b"c", b"d"]]
    changes, first_draft = [], [""]

    def watched(change):
        def run(remote, *given, **options):
            if remote.uri.endswith("pulse"):
                is_still = len(changes) >= number and remote.uri.startswith(first_draft[0])
                return None if is_still else change(remote)
            changes.append(remote)
            first_draft[0] = changes[0].uri.removesuffix("claim")
            if len(changes) == number:
                publish(folder(), b"c", b"d")
                assert parts() == [b"c", b"d"] and "_SUCCESS" in held()
            change(remote, *given, **options)
            assert "_SUCCESS" not in held(pattern="_SUCCESS") or parts() in wholes
            return None

        return run

    monkeypatch.setattr("lafal.spark.remote.output_folders._MOVES_AT_ONCE", 1)
    for name in ("write", "rename", "remove"):
        monkeypatch.setattr(Remote, name, watched(getattr(Remote, name)))
    try:
        publish(folder(), b"a", b"b")
    except LafalError as error:
        assert "another job took over" in str(error)
    assert len(changes) > number and parts() in wholes[1:]


def test_a_model_whose_job_was_killed_without_its_manifest_can_be_replaced(
    command, uri, monkeypatch
):
    Path("lexicon.tsv").write_text("baba\tb a b a\nabu\ta b u\n")
    train = "train", "lexicon.tsv", "--engine", "rewrite", "-o", uri("out"), "--overwrite"
    assert command(*train, "--spark").code == 0
    whole = held()

    def killed(*_):
        raise Killed

    with monkeypatch.context() as patch, pytest.raises(Killed):
        patch.setattr("lafal.spark.remote.output_folders._for_each", killed)
        command(*train, "--spark")
    assert "manifest.json" not in held() and "lexicon.parquet" in held()
    assert command(*train, "--spark").code == 0 and held() == whole


def test_only_a_draft_that_has_long_been_silent_is_cleared_away(folder):
    silent, slow = (f"_temporary-lafal-00000000000{number}" for number in (0, 1))
    lay({f"{silent}/_temporary/0/part-0": "", f"{slow}/pulse": "", "_temporary/0/part-0": ""})
    for path in Path("out").rglob("*"):
        os.utime(path, (0, 0))
    os.utime(f"out/{slow}/pulse", (time.time() - 3600,) * 2)
    publish(folder(), b"new")
    assert [name for name in held() if "/" in name] == ["_temporary/0/part-0", f"{slow}/pulse"]


def test_a_job_waits_for_one_that_is_publishing_however_long_that_takes(spark, folder, uri):
    first = drafts.Draft(Remote.at(spark, uri("out")))
    with ThreadPoolExecutor() as threads, first.alive():
        first.take_turn(b"")
        second = threads.submit(publish, folder(), b"new")
        assert not wait([second], 3 * drafts.TURN_SECONDS).done and first.claim.exists()
        first.claim.remove()
        second.result()
    assert parts() == [b"new"]


def test_a_job_that_wakes_without_its_turn_deletes_nothing(folder, monkeypatch):
    take_turn = drafts.Draft.take_turn

    def loses_it(draft, marker):
        take_turn(draft, marker)
        monkeypatch.setattr(drafts.Draft, "take_turn", take_turn)
        draft.claim.remove()
        publish(folder(), b"theirs")

    monkeypatch.setattr(drafts.Draft, "take_turn", loses_it)
    with pytest.raises(LafalError, match="took over"):
        publish(folder(), b"ours")
    assert list(held().values()) == [b"", b"theirs"]


def test_jobs_that_claim_their_turns_at_once_all_get_one(folder, monkeypatch):
    monkeypatch.setattr(drafts, "TURN_SECONDS", 10.0)
    together = Barrier(3)
    has_rival, waited = drafts.Draft._has_rival, set()

    def sees_the_others(draft):
        if draft not in waited:
            waited.add(draft)
            together.wait()
        return has_rival(draft)

    monkeypatch.setattr(drafts.Draft, "_has_rival", sees_the_others)
    with ThreadPoolExecutor() as threads:
        list(threads.map(lambda own: publish(folder(), own, own), [b"a", b"b", b"c"]))
    marker, first, second = held().values()
    assert not marker and first == second
