import csv
import io
import json
import re
from datetime import date

import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lafal.batch.writers import delimited_lines, json_lines, parquet_writer
from lafal.errors import LafalError

cells = st.text('ab=+-@ ,;"\t\r\n1é', max_size=6)


@pytest.mark.parametrize("separator", [",", "\t"])
@given(st.lists(st.lists(cells, min_size=2, max_size=2)))
def test_cells_come_back_whole_and_never_as_formulas(separator, rows):
    text = delimited_lines(rows, separator).decode()
    read = list(csv.reader(io.StringIO(text, newline=""), delimiter=separator))
    if separator == "\t":  # which has no way to write these
        rows = [[re.sub("\r\n|[\t\r\n]", " ", cell) for cell in row] for row in rows]
    assert [[cell.removeprefix("'") for cell in row] for row in read] == rows
    for cell in (cell for row in read for cell in row):
        assert not cell.lstrip().startswith(("=", "+", "-", "@")) or cell[1:].strip(",1") == ""


def test_json_holds_any_kept_value():
    line = json_lines({"day": [date(2020, 1, 2)], "x": [[float("nan"), 1.5]], "raw": [b"\xff"]})
    assert json.loads(line) == {"day": "2020-01-02", "x": [None, 1.5], "raw": "/w=="}


def written(*tables):
    stream = io.BytesIO()
    with parquet_writer(stream) as write:
        for table in tables:
            write(pa.record_batch(table))
    return pq.read_table(stream).to_pydict()


def test_tables_join_by_column_name():
    joined = written({"id": [1], "text": ["a"]}, {"text": ["b"], "id": [None]})
    assert joined == {"id": [1, None], "text": ["a", "b"]}


@pytest.mark.parametrize("other", [{"id": ["007"]}, {"id": [1.5]}, {"name": [1]}])
def test_tables_that_differ_are_refused(other):
    with pytest.raises(LafalError, match="differ in their columns"):
        written({"id": [1]}, other)
