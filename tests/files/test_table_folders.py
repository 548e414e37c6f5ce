from datetime import date
from pathlib import Path

import pytest

from lafal.batch.input_files import local_sources
from lafal.errors import LafalError
from lafal.files.paths import expand


@pytest.fixture
def touch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def make(*names):
        for name in names:
            Path(name).parent.mkdir(parents=True, exist_ok=True)
            Path(name).touch()

    return make


def partitions(given):
    return [{name: own.as_py() for name, own in file.partition} for file in local_sources(given)]


@pytest.mark.parametrize(
    ("spellings", "values"),
    [
        (["-1", "5000000000", "__HIVE_DEFAULT_PARTITION__"], [-1, 5_000_000_000, None]),
        (["007", "8"], ["007", "8"]),
        (["1_0", "9" * 30], ["1_0", "9" * 30]),
        (["2024-05-01"], [date(2024, 5, 1)]),
        (["a%2Fb+c", "é"], ["a/b+c", "é"]),
    ],
)
def test_folders_give_values_of_one_type_that_keeps_their_spelling(touch, spellings, values):
    touch(*(f"table/key={spelling}/part.parquet" for spelling in spellings))
    assert partitions("table") == [{"key": value} for value in values]


def test_only_folders_that_the_path_leaves_open_are_columns(touch):
    touch("run=1/a=x/b=y/c=z.parquet")
    assert partitions("run=1") == partitions("run=1/*/*") == [{"a": "x", "b": "y"}]
    assert partitions("run=1/a=x/b=y/c=z.parquet") == [{}]


@pytest.mark.parametrize(
    ("log", "kind"),
    [
        ("_delta_log/0.json", "Delta Lake"),
        ("metadata/v1.metadata.json", "Iceberg"),
        (".hoodie/hoodie.properties", "Hudi"),
        ("_spark_metadata/0", "Spark stream"),
    ],
)
@pytest.mark.parametrize(
    "given", [".", "t", "t/data/a=1", "t/**/*.parquet", "t/data/a=1/0.parquet"]
)
def test_a_table_with_a_log_is_refused_by_name_however_it_is_reached(touch, log, kind, given):
    touch("t/data/a=1/0.parquet")
    assert len(expand([given])) == 1
    touch(f"t/{log}")
    with pytest.raises(LafalError, match=f"/t is .*{kind}.*export it as plain Parquet"):
        expand([given])


def test_orc_is_refused_by_name(touch):
    touch("t/part-0.snappy.orc")
    with pytest.raises(LafalError, match="is an ORC file"):
        expand(["t"])
