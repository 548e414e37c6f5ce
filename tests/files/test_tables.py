import csv
import datetime
import gzip
import io
import json

import openpyxl
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lafal.errors import LafalError
from lafal.files.tables import is_table, table_blocks

TEXTS = ["nan", "null", "NA", "true", "007", 'Dia berkata, "ya; tidak"', ""]
ROWS = [{"id": f"0{number}", "text": text} for number, text in enumerate(TEXTS)]
CELLS = [["id", "text"], *(list(row.values()) for row in ROWS)]


def read(data, name="t.csv", column="text"):
    data = data.encode() if isinstance(data, str) else data
    return pa.Table.from_batches(table_blocks(io.BytesIO(data), name, column)).to_pylist()


def delimited(cells, separator, **options):
    text = io.StringIO()
    csv.writer(text, delimiter=separator, **options).writerows(cells)
    return text.getvalue().encode()


def workbook(*sheets):
    book = openpyxl.Workbook(write_only=True)
    for cells in sheets:
        sheet = book.create_sheet()
        for row in cells:
            sheet.append(row)
    book.save(file := io.BytesIO())
    return file.getvalue()


def parquet(table):
    pq.write_table(table, file := io.BytesIO())
    return file.getvalue()


GRIDS = {
    "comma.csv": lambda cells: delimited(cells, ","),
    "semicolon.csv": lambda cells: delimited(cells, ";"),
    "pipe.csv": lambda cells: delimited(cells, "|"),
    "spreadsheet.tsv": lambda cells: delimited(cells, "\t"),
    "quoted.tsv": lambda cells: delimited(cells, "\t", quoting=csv.QUOTE_ALL),
    "plain.tsv": lambda cells: "\n".join(map("\t".join, cells)).encode("utf-16"),
    "book.xlsx": workbook,
}
HABITS = {
    "clean": CELLS,
    "title": [["Korpus, versi 2"], *CELLS],
    "padded title": [["Korpus", ""], ["", ""], *CELLS],
    "empty rows": [[], *CELLS[:3], ["", ""], [], *CELLS[3:], []],
    "padded cells": [[f" {cell}\xa0" for cell in row] for row in CELLS],
    "capital": [["id", "Text"], *CELLS[1:]],
}


@pytest.mark.parametrize("habit", HABITS)
@pytest.mark.parametrize("name", GRIDS)
def test_every_grid_gives_the_clean_rows(name, habit):
    assert read(GRIDS[name](HABITS[habit]), name) == ROWS


@pytest.mark.parametrize("name", GRIDS)
def test_a_number_picks_a_column_where_there_is_no_header(name):
    assert [row["2"] for row in read(GRIDS[name](CELLS[1:]), name, "2")] == TEXTS


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
@pytest.mark.parametrize(
    "data",
    [
        parquet(pa.Table.from_pylist(ROWS)),
        "\n".join(map(json.dumps, ROWS)).encode(),
        json.dumps(ROWS).encode(),
        json.dumps(ROWS, indent=2).encode("utf-16"),
        workbook(CELLS),
    ],
    ids=["parquet", "jsonl", "array", "indented array", "xlsx"],
)
def test_the_content_shows_the_form_without_a_name(data, pack):
    assert read(pack(data), "standard input") == ROWS


@given(st.lists(st.text('a ,;"\n\té|', min_size=1).map(str.strip)), st.sampled_from(",;"))
def test_csv_cells_come_back_as_written(texts, separator):
    cells = [["text", "id"], *([text, "x"] for text in texts)]
    assert [row["text"] for row in read(delimited(cells, separator))] == texts


def test_quotes_in_plain_tsv_are_text_and_swallow_no_rows(caplog):
    rows = read('id\ttext\n1\t"Apa?!"\n2\t"Buka\n3\ttutup" katanya\n', "t.tsv")
    assert [row["text"] for row in rows] == ['"Apa?!"', '"Buka', 'tutup" katanya']
    assert "line 2: quotes around a cell" in caplog.text


@pytest.mark.parametrize("name", ["metadata.csv", "train.txt", "list.tsv"])
@given(st.lists(st.text('ab ,;"', min_size=1).map(str.strip).filter(bool), min_size=1))
def test_a_pipe_manifest_has_a_row_a_line(name, texts):
    texts = [text for text in texts if '""' not in text] or ["a"]  # as a spreadsheet quotes
    lines = "".join(f"a{number}|{text}\n" for number, text in enumerate(texts))
    assert [row["2"] for row in read(lines, name, "2")] == texts


def test_a_pipe_within_quotes_still_belongs_to_its_cell():
    assert read('id|text\n1|"a|b"\n') == [{"id": "1", "text": "a|b"}]


@given(st.lists(st.text('a ,"\n', min_size=1).map(str.strip)), st.booleans())
def test_a_line_end_within_quotes_is_kept_where_pipes_show_that_it_ends_no_row(texts, text_first):
    cells = [["id", "text"], *(["x", text] for text in texts)]
    data = delimited([row[::-1] if text_first else row for row in cells], "|")
    assert [row["text"] for row in read(data)] == texts


def test_csv_rows_that_a_quote_joins_are_reported(caplog):
    assert len(read('id,text\n1,"a\nb"\n')) == 1 and not caplog.text
    assert len(read('id,text\n1,"Tunggu\n2,aku datang\n3,ya"\n')) == 1
    assert "line 2: a quoted cell joins 3 lines" in caplog.text


@pytest.mark.parametrize("separator", [",", "\t"])
@pytest.mark.parametrize("text", ['Dia berkata, "ya"', '"', 'a"', '"a" \\ "b",', 'x","y'])
def test_quotes_may_be_escaped_as_spark_does_it(separator, text):
    cell = text.replace("\\", "\\\\").replace('"', '\\"')
    lines = 'id,text\nC:\\a,"CELL"\n2,b\n'.replace(",", separator).replace("CELL", cell)
    assert read(lines) == [{"id": "C:\\a", "text": text}, {"id": "2", "text": "b"}]


def test_a_backslash_before_a_closing_quote_is_text():
    assert read('text,id\n"a, C:\\","1"\n') == [{"text": "a, C:\\", "id": "1"}]


def test_a_json_array_may_be_one_line_of_any_length(monkeypatch):
    monkeypatch.setattr("lafal.files.lines.MAX_LINE_CHARACTERS", 1000)
    rows = [{"text": f"é {number} ]}}," * 20} for number in range(12_000)]
    assert read(json.dumps(rows, ensure_ascii=False), "t.json") == rows


def test_a_single_column_keeps_its_commas():
    assert read('text\nYa, tentu\n"a, ""b"""\n') == [{"text": "Ya, tentu"}, {"text": 'a, "b"'}]


def test_columns_with_no_name_or_the_same_name_are_all_kept():
    assert read(",a,a,text\n0,1,2,x\n") == [{"1": "0", "a": "1", "a_": "2", "text": "x"}]


def test_workbook_values_become_text_from_the_sheet_that_has_the_column(caplog):
    values = [7, 2.5, True, datetime.datetime(1945, 8, 17)]
    data = workbook([["Catatan"]], [["text"], *([value] for value in values)])
    assert [row["text"] for row in read(data)] == ["7", "2.5", "true", "1945-08-17"]
    assert "2 sheets" in caplog.text


def test_json_keeps_types_and_late_keys_under_one_schema():
    early = '{"text": 1.50, "n": 1, "mixed": 1, "tags": ["a"], "day": "2020-01-01"}\n'
    rows = read(early * 16_000 + '{"text": null, "mixed": "x", "late": true}', "t.jsonl")
    assert rows[0] == {**json.loads(early), "text": "1.50", "mixed": "1", "late": None}
    assert rows[-1] == {**dict.fromkeys(rows[0]), "mixed": "x", "late": True}


def test_json_numbers_are_never_rounded_to_share_a_type():
    decimals = f'{{"text": "{"a" * 1000}", "n": 0.5}}\n' * 1100
    with pytest.raises(LafalError, match="write its values as strings"):
        read(decimals + '{"text": "b", "n": 9007199254740993}')


def test_parquet_keeps_types_and_null_rows():
    table = pa.table({"n": [1, 2], "text": pa.array(["a", None]).dictionary_encode()})
    assert read(parquet(table)) == [{"n": 1, "text": "a"}, {"n": 2, "text": None}]


@pytest.mark.parametrize(
    "data", [b"id,text\n", parquet(pa.Table.from_pylist(ROWS)[:0])], ids=["csv", "parquet"]
)
def test_an_empty_table_still_shows_its_columns(data):
    (batch,) = table_blocks(io.BytesIO(data), "t", "text")
    assert (batch.schema.names, len(batch)) == (["id", "text"], 0)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("id,teks\n1,a\n", "unknown column 'text'.*teks"),
        ("id,teks\n1,a\n2,text\n3,b\n", "unknown column 'text'"),
        ('{"teks": "a"}', "unknown column 'text'.*teks"),
        (parquet(pa.table({"teks": ["a"]})), "unknown column 'text'.*teks"),
        ("id,text\n1,a\n2,Ya, tentu\n", "line 3: expected 2 cells, found 3"),
        ("id,text\n1,a\nb\n", "line 3: expected 2 cells, found 1"),
        ('text\tid\n"a\nb"\t1\n', "line 2: expected 2 cells"),
        ('id,text\n1,a\n2,"b\n3,c\n', "line 3: a quoted cell is not closed"),
        ('{"text": "a"}\n\n{"text"\n', "line 3: not a valid JSON object"),
        ('{"text": "\\ud800"}', "line 1: not a valid JSON object"),
        ('[{"text": "a"},\n{"text": "b"}', "line 2: .*cut short"),
        ('[{"text": "a"}\n\n{"text": "b"}]', "line 3: not a valid JSON object"),
        ('[{"text": "a"}]\n[{"text": "b"}]', "line 2: not a valid JSON object"),
        ('[{"text": "a"},\n"b"]', "line 2: not a valid JSON object"),
        ('{"text": ["a"]}', "line 1: .*list"),
        (parquet(pa.table({"text": [["a"]]})), "does not hold text"),
        (parquet(pa.table({"text": ["a"]}))[:-5], "damaged"),
        (workbook(CELLS)[:-40], "damaged"),
    ],
    ids=lambda value: "binary" if isinstance(value, bytes) else None,
)
def test_a_bad_table_is_refused_with_its_cause(data, message):
    with pytest.raises(LafalError, match=f"t.csv.*{message}"):
        read(data)


def test_tables_are_told_by_their_extension():
    assert is_table("a b/Corpus.CSV.gz") and not is_table("corpus.csv.txt")
