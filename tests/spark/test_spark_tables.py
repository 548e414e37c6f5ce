"""Tables and text as Spark itself writes them."""

import csv
from pathlib import Path

import pyarrow.parquet as pq
import pytest
from pyspark.sql import functions as sql

CLIPS = """
select id, concat('Ada ', id, ' buku') as text,
    if(id = 1, timestamp '9999-12-31 23:59:59.999999', timestamp '1901-02-03 04:05:06') as seen,
    timestamp_ntz '2024-02-29 12:00:00' as wall, cast(id / 7 as decimal(30, 12)) as price,
    named_struct('at', array(timestamp '2500-01-01'), 'n', id) as about,
    map('at', timestamp '2500-01-01') as marks,
    element_at(array('ani/b c', null, '007'), int(id % 3) + 1) as speaker,
    date '2024-05-01' + int(id % 2) as day
from range(0, 12, 1, 2)
"""


@pytest.fixture(scope="module")
def clips(spark, tmp_path_factory):
    folder = tmp_path_factory.mktemp("tables") / "clips"
    spark.sql(CLIPS).write.partitionBy("speaker", "day").parquet(str(folder))
    return folder


def test_spark_reads_every_column_back_as_it_was(spark, command, uri, clips):
    here = command("phonemize", clips, "-o", "here.parquet")
    there = command("phonemize", uri(f"../{clips.parent.name}/clips"), "-o", uri("out"), "--spark")
    command("phonemize", clips, "-o", "joined.parquet", "--spark")

    assert there.last == here.last and not there.fed
    assert len(list(Path("out").glob("speaker=*/day=*"))) == 6
    assert pq.read_table("joined.parquet").equals(pq.read_table("here.parquet"))
    given = spark.read.parquet(str(clips))
    results = [spark.read.parquet(uri(name)) for name in ("here.parquet", "out")]
    for result in results:
        assert result.drop("phonemes", "tokens").schema == given.schema
    rows = sql.collect_list(sql.to_json(sql.struct(*given.columns)))
    as_json = [sorted(df.select(rows).first()[0]) for df in (given, *results)]
    assert as_json[0] == as_json[1] == as_json[2]
    assert "9999-12-31" in "".join(as_json[0])


@pytest.mark.parametrize("options", [[], ["--spark"]])
@pytest.mark.parametrize("job", ["phonemize", "pronounce"])
def test_types_that_only_spark_has_are_kept_in_one_file(spark, command, uri, job, options):
    columns = ["'apel' as text", "interval '1-2' year to month as age", "1 as phonemes"]
    columns += ["array(interval '3' second) as pauses"]
    columns += ["""parse_json('{"a": [1]}') as about"""] * (spark.version >= "4")
    given = spark.range(1).selectExpr("id", *columns)
    given.write.parquet(uri("in/day=1"))

    run = command(job, "in", "--column", "text", "-o", "out.parquet", *options)

    assert run.code == 0 and not run.fed
    result = spark.read.parquet(uri("out.parquet"))
    assert [kind for _, kind in result.dtypes[: len(given.columns)]] == [
        kind for _, kind in given.dtypes
    ]
    as_text = (
        df.select([sql.col(own).cast("string") for own in df.columns]) for df in (given, result)
    )
    before, after = (df.first() for df in as_text)
    assert after[: len(before)] == before[:] and after.day == "1" and "ə" in str(after)


def test_each_part_of_a_csv_output_has_the_header(command, uri, clips):
    here = command("phonemize", clips, "--format", "csv")
    command("phonemize", clips, "--format", "csv", "-o", uri("out"), "--spark")
    parts = [part.read_text("utf-8").splitlines() for part in sorted(Path("out").glob("part-*"))]
    rows = [row for lines in parts for row in csv.DictReader(lines)]
    assert rows == list(csv.DictReader(here.out.decode().splitlines()))
    assert {row["speaker"] for row in rows} == {"ani/b c", "", "007"}


def test_text_is_read_in_every_codec_that_spark_writes(spark, command):
    lines = spark.range(0, 3000, 1, 1).selectExpr("repeat('satu ', int(id * id % 97))")
    expected = b"".join(b"satu " * (number**2 % 97) + b"\n" for number in range(3000))
    codecs = ["bzip2", "deflate", "gzip", "lz4", "snappy"]
    for codec in codecs:
        lines.write.text(str(Path("in", codec).absolute()), compression=codec)
    here, there = command("phonemize", "in"), command("phonemize", "in", "--spark")
    assert here.out == there.out == expected * len(codecs) and not there.fed

    for part in Path("in").glob("*/part-*"):
        part.write_bytes(part.read_bytes()[:-9])
        assert "cut short" in command("phonemize", part).last


@pytest.mark.parametrize("given", ["delta", "delta/day=1/*.parquet"])
def test_a_table_with_a_log_is_refused_by_name_at_a_uri(command, uri, given):
    for name in ("_delta_log/0.json", "day=1/part-0.parquet"):
        Path("delta", name).parent.mkdir(parents=True)
        Path("delta", name).write_text("{}")
    assert "delta is a Delta Lake table" in command("phonemize", uri(given), "--spark").last
