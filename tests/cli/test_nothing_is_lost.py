"""Whatever the command, no file that Lafal did not write is gone or changed."""

import os
import shutil
from contextlib import chdir, suppress
from pathlib import Path
from tempfile import mkdtemp

import numpy as np
import pytest
import soundfile
from hypothesis import given, settings
from hypothesis import strategies as st

from lafal.cli import main

LEXICON = "".join(f"{a}{b}a\t{a} {b} a\n" for a in "bkt" for b in "aiu")
SOURCES = {
    "data/lexicon.tsv": LEXICON,
    "data/words.txt": "baa\nkia\n",
    "data/marked.txt": "",
    "data/study.toml": 'folds = 2\n[[method]]\nengine = "rewrite"\n',
}
# Each command with the paths that it reads, and the output that it made for the tree.
COMMANDS = {
    "model": ("train {} --engine rewrite -o", ["data/lexicon.tsv"]),
    "said.txt": ("phonemize {} -m {} -o", ["data/words.txt", "model"]),
    "dict": ("pronounce {} -m {} --format kaldi-dir -o", ["data/words.txt", "model"]),
    "review.tsv": ("pronounce {} -m {} --from-text --review", ["data/words.txt", "model"]),
    "rejects.txt": ("evaluate {} -m {} --rejects", ["data/lexicon.tsv", "model"]),
    "cuts": ("segment {} --format textgrid -o", ["audio"]),
    "study": ("experiment {} --lexicon {} --jobs 1 -o", ["data/study.toml", "data/lexicon.tsv"]),
}
FOLDERS = ["model", "dict", "cuts", "study", "data", "mine", "model/engine", "study/tasks"]
# Most are names that some output has.
NAMES = ["notes.md", ".git/HEAD", "manifest.json", "experiment.json", "lexiconp.txt", "a.png"]
NAMES += ["optional_silence.txt", "segments.tsv", "c.TextGrid", "report.html", ".lafal-notes"]
CONTENTS = ["mine", "SIL\n", '{"format_version": 1, "files": ["notes.md"]}']
SPELLINGS = ["{}", "./{}", "{cwd}/{}", "here/{}", "missing/../{}", "deep/../../{}", "link-to-{}"]

PLACES = st.builds("{}/{}".format, st.sampled_from(FOLDERS), st.sampled_from(NAMES))
TARGETS = st.sampled_from([*COMMANDS, *FOLDERS, *SOURCES, "model/manifest.json", "audio", "."])


def run(command, inputs, *rest):
    with suppress(SystemExit):
        main([*command.format(*inputs).split(), *rest])
        return True
    return False


def state(root):
    """Each file's bytes, and where each link leads."""
    found = {}
    for folder, folders, files in os.walk(root):
        for path in (Path(folder, name) for name in folders + files):
            if path.is_symlink() or path.is_file():
                found[path] = path.readlink() if path.is_symlink() else path.read_bytes()
    return found


@pytest.fixture(scope="module")
def tree(tmp_path_factory):
    """The user's sources, and an output of each command."""
    with chdir(root := tmp_path_factory.mktemp("tree")):
        for folder in ("data/inner", "audio", "mine"):
            Path(folder).mkdir(parents=True)
        for name, content in SOURCES.items():
            Path(name).write_text(content)
        beep = np.pad(np.hanning(1600) * np.sin(np.arange(1600) / 2), 400)
        soundfile.write("audio/a.wav", beep, 8000)
        soundfile.write("audio/silent.wav", beep * 0, 8000)
        Path("here").symlink_to(".")
        Path("deep").symlink_to("data/inner")
        for output, (command, inputs) in COMMANDS.items():
            assert run(command, inputs, output)
    return root


def spelled(path, spelling):
    if spelling.startswith("link"):
        link = Path(spelling.format(path.replace("/", "-")))
        link.is_symlink() or link.symlink_to(path)
        return str(link)
    return spelling.format(path, cwd=Path.cwd())


@pytest.fixture(autouse=True)
def quick_report(monkeypatch):
    monkeypatch.setattr("lafal.analysis.report._svg", lambda figure: "")


@pytest.mark.parametrize("output", COMMANDS)
def test_each_command_replaces_its_own_output(tree, tmp_path, output):
    with chdir(shutil.copytree(tree, tmp_path / "tree", symlinks=True)):
        assert run(*COMMANDS[output], output, "--overwrite")


@settings(max_examples=300)
@given(
    job=st.sampled_from(list(COMMANDS)),
    target=st.none() | TARGETS | PLACES,
    overwrite=st.sampled_from([True, True, False]),
    files=st.dictionaries(PLACES, st.sampled_from(CONTENTS), max_size=3),
    links=st.dictionaries(PLACES, TARGETS, max_size=1),
    spellings=st.lists(st.sampled_from(SPELLINGS), min_size=3, max_size=3),
)
def test_no_file_of_the_users_and_no_input_is_lost(
    tree, tmp_path, job, target, overwrite, files, links, spellings
):
    root = Path(shutil.copytree(tree, f"{mkdtemp(dir=tmp_path)}/tree", symlinks=True))
    command, inputs = COMMANDS[job]
    with chdir(root):
        outputs = {path for path in state(root) if path.relative_to(root).parts[0] in COMMANDS}
        for name, content in (files | links).items():
            if not os.path.lexists(name):
                Path(name).parent.mkdir(exist_ok=True)
                if name in links:
                    Path(name).symlink_to(root / content)
                else:
                    Path(name).write_text(content)
        *given_inputs, output = map(spelled, [*inputs, target or job], spellings)
        before, named = state(root), Path(os.path.realpath(output))

        run(command, given_inputs, output, *["--overwrite"] * overwrite)

    after = state(root)
    read = {path for path in before if any(path.is_relative_to(root / own) for own in inputs)}
    may_change = {path for path in outputs if overwrite or job == "study"}
    if overwrite and "." in job:  # The one file that the user names is theirs to replace.
        may_change.add(named)
    assert [path for path in before if after.get(path) != before[path]] == [
        path for path in before if after.get(path) != before[path] and path in may_change - read
    ]


@pytest.mark.parametrize(
    ("output", "name", "old", "new"),
    [
        ("dict", "dict/silence_phones.txt", b"SPN", b"SPN NSN"),
        ("cuts", "cuts/a.TextGrid", b"xmin = 0.0000000", b"xmin = 0 "),
        ("cuts", "cuts/segments.tsv", b"file\t", b"clip\t"),
        ("model", "model/manifest.json", b'"engine"', b'"name"'),
    ],
)
def test_a_file_that_the_user_made_under_our_name_stays(tree, tmp_path, output, name, old, new):
    with chdir(shutil.copytree(tree, tmp_path / "tree", symlinks=True)):
        Path(name).write_bytes(content := Path(name).read_bytes().replace(old, new))
        assert not run(*COMMANDS[output], output, "--overwrite")
        assert Path(name).read_bytes() == content


def test_plots_and_the_documents_of_other_recordings_are_known(tree, tmp_path):
    with chdir(shutil.copytree(tree, tmp_path / "tree", symlinks=True)):
        Path("audio/silent.wav").unlink()
        for old, new in [("a", "=b"), ("=b", 'c "d"'), ('c "d"', "e")]:
            Path(f"audio/{old}.wav").rename(f"audio/{new}.wav")
            assert run("segment audio --format png -o plots --overwrite", [])
        shutil.copy("plots/e.png", "plots/copy.png")
        assert not run("segment audio --format png -o plots --overwrite", [])


@pytest.mark.parametrize(
    "command",
    [
        "train data/lexicon.tsv --homographs data/marked.txt -o new --rejects data/marked.txt",
        "train data/words.txt --label-with model -o model",
        "train data/lexicon.tsv -o model --rejects model/rejects.txt",
        "pronounce data/words.txt --from-text -o said.txt --review here/said.txt",
        "experiment data/study.toml --lexicon study/words.parquet -o study",
    ],
)
def test_every_input_and_other_output_is_guarded(tree, tmp_path, command):
    with chdir(root := shutil.copytree(tree, tmp_path / "tree", symlinks=True)):
        before = state(root)
        assert not run(command, [], "--overwrite")
        assert state(root) == before


def test_an_experiments_manifest_is_known_by_its_keys_or_by_its_tasks(tree, tmp_path):
    with chdir(shutil.copytree(tree, tmp_path / "tree", symlinks=True)):
        for folder in ("study", "mine"):
            Path(folder, "experiment.json").write_text('{"owner": "me"}')
        assert run(*COMMANDS["study"], "study", "--overwrite")
        assert not run(*COMMANDS["study"], "mine")
        assert not run(*COMMANDS["study"], "mine", "--overwrite")
        shutil.copy("study/experiment.json", "mine")
        assert run(*COMMANDS["study"], "mine", "--overwrite")


def test_a_resumed_experiment_writes_through_no_link(tree, tmp_path):
    with chdir(shutil.copytree(tree, tmp_path / "tree", symlinks=True)):
        Path("study/report.html").unlink()
        Path("study/report.html").symlink_to("../data/words.txt")
        assert not run(*COMMANDS["study"], "study")
        assert Path("data/words.txt").read_text() == SOURCES["data/words.txt"]


@pytest.mark.parametrize(("output", "is_read"), [("said.txt", True), ("_said/a.txt", False)])
def test_an_output_that_a_rerun_would_read_is_announced(tmp_path, capsys, output, is_read):
    (tmp_path / "a.txt").write_text("ada\n")
    command = f"phonemize {tmp_path} --overwrite -o {tmp_path / output}"
    assert run(command, [])
    assert capsys.readouterr().err.count("inside an input folder") == is_read
    assert run(command, []) != is_read
