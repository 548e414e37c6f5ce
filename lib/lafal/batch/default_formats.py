"""Which format a command writes when the user names none."""

from lafal.errors import LafalError
from lafal.files.paths import suffix_of

TEXT_FORMATS = ("text", "jsonl", "parquet", "csv", "tsv")
PIPER_FORMATS = ("piper", "piper-ids")

_STRUCTURED = {".jsonl": "jsonl", ".ndjson": "jsonl", ".json": "jsonl", ".parquet": "parquet"}
_TABLES = {**_STRUCTURED, ".csv": "csv", ".tsv": "tsv"}
_WORKBOOKS = (".xlsx", ".xlsm")


def text_format(output: str | None, suffix: str, column: str | None) -> str:
    """By the output's suffix; else by the input's `suffix`, so that a table keeps its ids."""
    if format := {**_TABLES, ".txt": "text"}.get(_output_suffix(output)):
        return format
    format = "csv" if suffix in _WORKBOOKS else _TABLES.get(suffix, "jsonl" if column else "text")
    return "jsonl" if format == "parquet" and output in (None, "-") else format


def is_in_place(
    output: str | None, format: str | None, input_format: str | None, verbatim: bool
) -> bool:
    """Whether the output keeps the input's own form. A transcript's does, by default."""
    suffix = _output_suffix(output)
    if verbatim and suffix == ".parquet":
        raise LafalError(f"--verbatim writes text, not Parquet; choose another name than {output}")
    names_table = format != "text" if format else suffix in _TABLES
    return verbatim or (input_format is not None and not names_table)


def dictionary_format(output: str | None) -> str:
    if format := {**_STRUCTURED, ".pls": "pls"}.get(_output_suffix(output)):
        return format
    check_tab_separated(output)
    return "wikipron"


def check_tab_separated(output: str | None) -> None:
    """Refuse a name that promises another form than the file will have."""
    if _TABLES.get(_output_suffix(output), "tsv") != "tsv":
        raise LafalError(f"{output} would hold tab-separated text; name a .tsv file instead")


def _output_suffix(output: str | None) -> str:
    suffix = suffix_of(output or "")
    if suffix in _WORKBOOKS:
        raise LafalError(f"cannot write the workbook {output}; name a .tsv file instead")
    return suffix
