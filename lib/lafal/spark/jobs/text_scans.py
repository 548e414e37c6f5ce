"""Text, JSON Lines, CSV and TSV through Spark's readers.

Spark would take a wrong encoding or a broken row in silence. So a first pass, in Java alone, shows
that every line has the form that the first file's head has.
"""

import re
from collections.abc import Sequence

import pyarrow as pa
from pyspark.sql import Column, DataFrame, Row, SparkSession
from pyspark.sql import functions as sql
from pyspark.sql.types import ArrayType, DataType, StructField, StructType

from lafal.batch.corpus import TEXT_COLUMN, Form
from lafal.batch.input_files import Source
from lafal.lexicon.word_lists import is_plain_list
from lafal.limits import MAX_LINE_CHARACTERS
from lafal.spark.frames.step_columns import named
from lafal.spark.jobs.file_heads import Head, NeedsDriverError
from lafal.spark.jobs.row_order import FILE, PLACE, by_reported_uri, placed
from lafal.spark.remote.uris import comparable, literal

_LINE = "value"
_SPACES = "".join(filter(str.isspace, map(chr, range(0x3001))))
# A file with such a line may be of another kind, so the driver looks at its head.
_ODD_IN_TEXT = r"[\x00-\x08\x0e-\x1a]|^(%PDF-|\{\\rtf)"
_ODD_IN_WORDS = r"\S[\s,;|]+\S|^\s*[\[{]|" + _ODD_IN_TEXT
_HUGE_NUMBER = r"[:,\[]\s*-?\d{16}"
# A quoted cell, by the character that comes before a quote within it.
_QUOTED = {'"': r'"[^"]*+(?:""[^"]*+)*+"', "\\": r'"[^"\\]*+(?:\\"[^"\\]*+)*+"'}


def line_rows(spark: SparkSession, sources: Sequence[Source], form: Form) -> DataFrame:
    lines = _lines(spark, sources)
    is_odd = sql.col(_LINE).rlike(_ODD_IN_WORDS if form.words else _ODD_IN_TEXT)
    has_cells = sql.col(_LINE).rlike(r"\S\s*\t\s*\S") if form.words else sql.lit(False)
    for source, found in _survey(lines, sources, odd=is_odd, cells=has_cells):
        if found.odd:
            head = Head(source, form.encoding)
            if form.words and (found.cells or head.is_json or not is_plain_list(head.lines)):
                raise NeedsDriverError(f"{source.name} has more than a word on each line")
    return lines.withColumnRenamed(_LINE, TEXT_COLUMN)


def json_rows(spark: SparkSession, sources: Sequence[Source], seen: pa.Schema) -> DataFrame:
    """`seen` has the keys of the first lines."""
    line = sql.col(_LINE)
    objects = sql.json_array_length(sql.concat(sql.lit("["), line, sql.lit("]")))
    is_record = line.rlike(r"^\s*\{") & objects.eqNullSafe(1)
    broken = line.rlike(r"\S") & ~is_record
    tests = {"broken": broken, "huge": line.rlike(_HUGE_NUMBER), "blank": line.contains('""')}
    findings = _survey(_lines(spark, sources), sources, **tests)
    for source, found in findings:
        if found.broken:
            raise NeedsDriverError(f"{source.name} has a line that is not one JSON object")
    paths = [literal(str(source.uri)) for source in sources]
    reader = spark.read.options(recursiveFileLookup=True, mode="FAILFAST")
    schema = _in_order_of(pa.struct(seen), reader.json(paths).schema)
    assert isinstance(schema, StructType)
    rows = reader.schema(schema).json(paths)
    if any(found.huge for _, found in findings) and _may_round(rows):
        raise NeedsDriverError("Spark would round a whole number of 16 digits or more")
    if any(found.blank for _, found in findings):  # It takes "" for any type, and then fails on it.
        rows.write.format("noop").mode("append").save()
    return placed(rows)


def delimited_rows(
    spark: SparkSession, sources: Sequence[Source], head: Head, names: list[str]
) -> DataFrame:
    """Files that all begin with the same header, which has `names`, and have a row on each line."""
    header, line = next(iter(head.lines), ""), sql.col(_LINE)
    separator = _separator_of(header, names, head.source.name)
    mark = re.escape(separator)
    is_quoted = separator in ",;"
    if is_quoted:
        cells = {escape: f'(?:{quoted}|[^{mark}"]*+)' for escape, quoted in _QUOTED.items()}
    else:  # Quotes are text, unless a program put them around the cell.
        cells = {"": rf'(?! *"[^{mark}]*["\\]")[^{mark}]*+'}
    is_empty = line.rlike(rf"^[\s{mark}]*+\z")
    misfits = {
        f"misfits{number}": ~(
            line.rlike(rf"^{cell}(?:{mark}{cell}){{{len(names) - 1}}}\z") | is_empty
        )
        for number, cell in enumerate(cells.values())
    }
    tests = {"nuls": line.contains("\0"), **misfits}
    lines = _lines(spark, sources)
    escapes = dict(zip(misfits, cells, strict=True))
    for source, found in _survey(lines, sources, headers=line == header, **tests):
        escapes = {name: escape for name, escape in escapes.items() if not found[name]}
        if found.first != header[:1000] or found.headers > 1:
            raise NeedsDriverError(
                f"{source.name} does not have the header once, on its first line"
            )
        if found.nuls:
            raise NeedsDriverError(f"{source.name} has NUL characters, which Spark may drop")
        if not escapes:
            raise NeedsDriverError(f"{source.name} has a line that is not one whole row")
    places = range(len(names))
    if is_quoted:
        options = {"sep": separator, "escape": next(iter(escapes.values()))}
        row = sql.from_csv(line, ", ".join(f"c{place} string" for place in places), options)
        values = [sql.coalesce(sql.col(f"row.c{place}"), sql.lit("")) for place in places]
    else:
        row, values = sql.split(line, mark), [sql.col("row")[place] for place in places]
    trimmed = [sql.btrim(value, sql.lit(_SPACES)) for value in values]
    rows = lines.where((line != header) & ~is_empty).withColumn("row", row)
    rows = rows.where(sql.concat(*trimmed) != "")
    return rows.select(
        *(cell.alias(name) for cell, name in zip(trimmed, names, strict=True)), *PLACE
    )


def _lines(spark: SparkSession, sources: Sequence[Source]) -> DataFrame:
    paths = [literal(str(source.uri)) for source in sources]
    lines = placed(spark.read.text(paths, recursiveFileLookup=True))
    # Files that were joined have a byte-order mark where each began.
    return lines.withColumn(_LINE, sql.expr(f"trim(LEADING '\ufeff' FROM {_LINE})"))


def _survey(
    lines: DataFrame, sources: Sequence[Source], **tests: Column
) -> list[tuple[Source, Row]]:
    """For each file, the start of its `first` line, and how many lines pass each test."""
    raw = sql.col(_LINE).cast("binary")
    tests["invalid"] = sql.encode(sql.decode(raw, "UTF-8"), "UTF-8") != raw
    tests["long"] = sql.length(raw) > MAX_LINE_CHARACTERS
    first = sql.min_by(sql.substring(_LINE, 1, 1000), sql.struct(*PLACE[1:])).alias("first")
    counts = (sql.count_if(test).alias(name) for name, test in tests.items())
    files = {
        comparable(own[FILE]): own for own in lines.groupBy(FILE).agg(first, *counts).collect()
    }
    findings = []
    for uri, source in by_reported_uri(lines, sources).items():
        if (found := files.get(comparable(uri))) is None:  # an empty file, compressed
            continue
        if found.invalid:
            raise NeedsDriverError(f"{source.name} is not all UTF-8 text, as Spark reads it")
        if found.long:
            raise NeedsDriverError(f"{source.name} has a very long line")
        findings.append((source, found))
    return findings


def _may_round(rows: DataFrame) -> bool:
    """Whether any of the decimals, at any depth, is too large to have been read exactly."""
    decimals = [own.name for own in rows.schema if "double" in own.dataType.simpleString()]
    as_json = sql.to_json(sql.struct(*map(named, decimals)))
    return bool(decimals) and not rows.where(as_json.rlike(r"\dE(1[5-9]|[2-9]\d|\d{3})")).isEmpty()


def _separator_of(header: str, names: list[str], file: str) -> str:
    wanted = list(map(str.casefold, names))
    for separator in "\t|;,":
        cells = [cell.strip().casefold() for cell in header.split(separator)]
        bare = [cell.strip('"') for cell in cells] if separator in ",;" else cells
        if len(cells) > 1 and bare == wanted:
            return separator
    raise NeedsDriverError(f"{file} does not begin with a plain header of several columns")


def _in_order_of(seen: pa.DataType, inferred: DataType) -> DataType:
    """Spark sorts an object's keys by name, and leaves out those that hold empty objects."""
    if isinstance(inferred, ArrayType) and pa.types.is_list(seen):
        return ArrayType(_in_order_of(seen.value_type, inferred.elementType))
    if not isinstance(inferred, StructType) or not pa.types.is_struct(seen):
        return inferred
    rest = {field.name.casefold(): field for field in inferred}
    fields = []
    for own in seen:
        if (field := rest.pop(own.name.casefold(), None)) is None:
            raise NeedsDriverError(f"Spark would leave out the key {own.name!r}")
        fields.append(StructField(field.name, _in_order_of(own.type, field.dataType)))
    return StructType([*fields, *rest.values()])
