import json
import pickle
from dataclasses import replace
from hashlib import sha256

import pyarrow.parquet as pq
import pytest

import lafal
from lafal.model.bundled import INDONESIAN_FOLDER
from lafal.storage import parquet_tables
from lafal.storage.folder import StoredModel

WORDS = ["berembel", "mereka", "kelepak"]


@pytest.fixture(scope="module", params=["pnnr", "ensemble"])
def model(request, indonesian_entries):
    return lafal.train(indonesian_entries[::10], language="id", engine=request.param)


@pytest.fixture
def folder(model, tmp_path):
    model.save(tmp_path / "model")
    return tmp_path / "model"


def test_a_saved_or_pickled_model_answers_alike(model, folder):
    for copy in (lafal.load(folder), pickle.loads(pickle.dumps(model))):
        assert copy.pronounce(WORDS, nbest=3) == model.pronounce(WORDS, nbest=3)


def test_the_folder_is_a_manifest_and_parquet_sharded_by_letter_and_class(folder):
    files = [path for path in folder.rglob("*") if path.is_file()]
    assert [path.name for path in files if path.suffix != ".parquet"] == ["manifest.json"]
    shards = [pq.read_table(path).to_pydict() for path in folder.glob("engine/patterns/*")]
    keys = [set(zip(shard["letter"], shard["phones"], strict=True)) for shard in shards]
    assert {("e", "ə")} in keys
    assert len(set.union(*keys)) == len(keys)
    assert all(len(set(shard["context"])) == len(shard["context"]) for shard in shards)


def test_many_shards_are_the_row_groups_of_one_file(model, folder, monkeypatch):
    stored = StoredModel.read(folder)
    monkeypatch.setattr(parquet_tables, "_MOST_SHARD_FILES", 5)
    StoredModel.of(stored.manifest, stored.tables()).write(folder, overwrite=True)
    (file,) = folder.glob("engine/patterns/*")
    assert pq.ParquetFile(file).num_row_groups == len(stored.table("engine/shards"))
    assert dict(StoredModel.read(folder).tables()) == dict(stored.tables())
    joined = lafal.load(folder)
    assert (model.info()["format_version"], joined.info()["format_version"]) == (1, 3)
    assert joined.pronounce(WORDS, nbest=3) == model.pronounce(WORDS, nbest=3)
    assert joined.explain(WORDS[0]) == model.explain(WORDS[0])


@pytest.mark.parametrize("name", ["manifest.json", "lexicon.parquet", "engine/shards.parquet"])
@pytest.mark.parametrize("damage", ["delete", "truncate", "alter"])
def test_a_damaged_file_is_refused_by_name(folder, name, damage):
    data = (folder / name).read_bytes()
    (folder / name).unlink()
    if damage != "delete":
        (folder / name).write_bytes(data[:-9] if damage == "truncate" else data.replace(b"e", b"a"))
    with pytest.raises(lafal.LafalError, match=name):
        lafal.load(folder)


def test_a_newer_format_is_refused(folder):
    manifest = json.loads((folder / "manifest.json").read_bytes())
    (folder / "manifest.json").write_text(json.dumps(manifest | {"format_version": 99}))
    with pytest.raises(lafal.LafalError, match=r"format version 99.*upgrade"):
        lafal.load(folder)


def test_saving_replaces_a_model_only_when_asked(model, folder):
    with pytest.raises(lafal.LafalError, match="exists"):
        model.save(folder)
    lafal.train({"ab": "a b"}, engine="pnnr").save(folder, overwrite=True)
    assert lafal.load(folder).info()["entries"] == 1


def test_the_bundled_model_is_small():
    assert sum(path.stat().st_size for path in INDONESIAN_FOLDER.rglob("*")) < 10_000_000


@pytest.mark.parametrize("name", ["../outside", "engine/../../outside", "{}/outside"])
def test_a_manifest_cannot_name_a_file_outside_its_folder(folder, name):
    (folder.parent / "outside").write_bytes(b"")
    manifest = StoredModel.read(folder).manifest
    files = manifest.files | {name.format(folder.parent): sha256().hexdigest()}
    (folder / "manifest.json").write_bytes(replace(manifest, files=files).to_json())
    with pytest.raises(lafal.LafalError, match="outside its folder"):
        lafal.load(folder)
