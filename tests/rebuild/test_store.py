import shutil

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st


def change(project, word):
    project.write("texts/a.txt", word)
    assert project.rebuilt()


def test_versions_are_deleted_only_on_request(built):
    for word in ("bat", "bet", "ket"):
        change(built, word)
    built.write("out/versions/000001-saved/note", "mine")
    assert built.versions() == ["000001", "000001-saved", "000002", "000003", "000004"]
    built.configure("keep = 2")
    assert not built.rebuilt()
    assert built.versions() == ["000001-saved", "000003", "000004"]


def test_a_roll_back_holds_until_something_changes(built):
    for word in ("bat", "bet"):
        change(built, word)
    built.roll_back("000001")
    built.configure("keep = 2")
    assert "current stays rolled back to 000001" in built.run().said
    assert built.says("kat") == "kat"
    change(built, "ket")
    assert built.record()["previous"] == "000001"
    assert built.versions() == ["000001", "000003", "000004"]


@pytest.mark.parametrize("output", [".", "texts", "base.tsv", "base.tsv/out", "~lafal-nobody/.."])
def test_only_its_own_folder_is_written_to(project, output):
    (project.folder / "~lafal-nobody").mkdir()
    project.edit("conf.toml", '"out"', f'"{output}"')
    project.out = project.folder
    before = project.snapshot()
    code, said = project.run()
    assert (code, len(said.splitlines())) == (1, 1)
    assert project.snapshot() == before


def test_a_new_volume_behind_a_link_is_empty(project, tmp_path):
    (tmp_path / "volume" / "lost+found").mkdir(parents=True)
    project.out.symlink_to(tmp_path / "volume")
    assert [project.rebuilt(), project.rebuilt()] == [True, False]


def test_a_folder_in_the_place_of_current_is_left_alone(built):
    built.current.unlink()
    shutil.copytree(built.out / "versions/000001", built.current)
    before = built.snapshot()
    assert "should be a link" in built.run().said
    assert built.snapshot() == before


def test_a_glob_never_takes_in_the_output(project):
    project.configure('formats = ["kaldi"]')
    project.edit("conf.toml", "texts/*.txt", "**/*.txt")
    assert [project.rebuilt(), project.rebuilt()] == [True, False]


@pytest.mark.parametrize("name", ["notes.md", "engine/mine.txt", "dictionary.tsv", "version.json"])
def test_a_version_with_a_file_of_the_users_is_not_deleted(built, name):
    for word in ("bat", "bet", "ket"):
        change(built, word)
    mine = [f"versions/000001/{name}", "versions/000000/a", "versions/.lafal-notes/a", ".next"]
    for path in mine:
        built.write(f"out/{path}", "mine")
    built.configure("keep = 2")
    code, said = built.run()
    assert code == 0 and "cannot delete" in said and "000002" not in built.versions()
    assert all((built.out / path).read_text() == "mine" for path in mine)


def test_a_link_among_the_versions_is_not_followed(built, tmp_path):
    copy = shutil.copytree(built.out / "versions/000001", tmp_path / "copy")
    (built.out / "versions/000000").symlink_to(copy)
    built.configure("keep = 2")
    for word in ("bat", "bet"):
        change(built, word)
    assert built.versions() == ["000000", "000002", "000003"] and (copy / "version.json").exists()


@pytest.mark.parametrize("target", ["versions/000002", "../elsewhere/000001"])
def test_a_stray_next_link_costs_no_version_that_was_used(built, target):
    change(built, "bat")
    (built.out / ".next").symlink_to(target)
    assert not built.rebuilt()
    assert built.versions() == ["000001", "000002"]


def test_no_file_or_link_of_the_users_is_pruned_wherever_it_lies(built, tmp_path):
    for word in ("bat", "bet", "ket"):
        change(built, word)
    built.configure("keep = 2")
    saved = shutil.copytree(built.out, tmp_path / "saved", symlinks=True)
    folders = ["", "versions", "versions/000001", "versions/000002/engine", "versions/000000"]
    names = ["notes", "deep/version.json", ".lafal-notes", "mfa.dict", "000000/a"]
    places = st.tuples(st.sampled_from(folders), st.sampled_from(names))

    @settings(max_examples=20)
    @given(st.dictionaries(places, st.booleans(), min_size=1, max_size=3))
    def check(is_link):
        shutil.rmtree(built.out)
        shutil.copytree(saved, built.out, symlinks=True)
        paths = [built.out.joinpath(*place) for place in is_link]
        for path, as_link in zip(paths, is_link.values(), strict=True):
            path.parent.mkdir(parents=True, exist_ok=True)
            path.symlink_to(built.folder / "first.tsv") if as_link else path.write_text("mine")
        before = [path.read_bytes() for path in paths]
        assert not built.rebuilt()
        assert [path.read_bytes() for path in paths] == before

    check()
