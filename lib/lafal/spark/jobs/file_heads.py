"""The driver's look at the start of a file, with Lafal's own readers, to learn its form."""

import io

from lafal.batch.corpus import Block, Form
from lafal.batch.input_files import Source
from lafal.batch.writers import text_lines
from lafal.files.content import Content
from lafal.files.encodings import encoding_of
from lafal.files.json_records import is_json, is_json_array
from lafal.files.lines import lines_in
from lafal.files.paths import without_packing
from lafal.files.tables import is_parquet

_SAMPLE_ROWS = 200


class NeedsDriverError(Exception):
    """Why executors cannot read a job's input, or write its output, by themselves."""


class Head:
    """A file's kind and first lines."""

    def __init__(self, source: Source, encoding: str | None) -> None:
        self.source = source
        self.lines: list[str] = []
        with source.open() as stream:
            content = Content(stream, source.name)
            self.is_parquet = is_parquet(content)
            self.is_json = is_json(content, encoding)
            if self.is_parquet:
                return
            if kind := content.binary_kind:
                raise NeedsDriverError(f"{source.name} is {kind}")
            if (found := encoding_of(content.head, encoding)) != "utf-8":
                raise NeedsDriverError(f"{source.name} is in {found}, not UTF-8")
            if self.is_json and is_json_array(content, encoding):
                raise NeedsDriverError(f"{source.name} is one JSON array, not JSON Lines")
            self.lines = next(lines_in(content, encoding), [])

    def sample(self, form: Form) -> Block:
        """The first rows, as an in-process run would read them."""
        if self.is_json:  # whose reader would first go through the whole file
            start = io.BytesIO(text_lines(self.lines[:_SAMPLE_ROWS]))
            block = next(form.read(start, without_packing(self.source.name)), [])
        else:
            with self.source.open() as stream:
                block = next(form.read(stream, self.source.name), [])
        assert not isinstance(block, dict)
        return block[:_SAMPLE_ROWS]
