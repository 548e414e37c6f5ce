"""The names of an output's parts, and how to know the parts of Lafal's jobs from any others."""

import re
from collections.abc import Iterable, Iterator, Mapping

import pyarrow.parquet as pq

from lafal.files.content import Content
from lafal.files.lines import lines_in
from lafal.files.ownership import FolderKind, Opener

SUCCESS = "_SUCCESS"

_PARTITIONS = "(?:[^/=]+=[^/]+/)*"
_SUFFIX = r"(?:\.(?:txt|[ct]sv|jsonl?|ndjson|srt|vtt|pls|TextGrid|png|(?:\w+\.)?parquet))?(?:\.gz)?"
_SIGNED = re.compile(rf"{_PARTITIONS}part-\d+-lafal-[0-9a-f]{{12}}-c\d+{_SUFFIX}")
_OF_SPARK = re.compile(
    rf"(?P<start>{_PARTITIONS}part-\d+)-(?P<job>[0-9a-f-]{{36,}})[-.](?P<count>c\d+)"
    r"(?P<suffix>\.txt(?:\.gz)?|(?:\.\w+)?\.parquet)"
)
# Of releases 0.1.0 and 0.2.0, where the driver gave the names.
_NUMBERED = re.compile(r"part-\d{7}(?:\.(?:[ct]sv|parquet|TextGrid|png))?")
_ONLY = re.compile(rf"part-00000{_SUFFIX}")
_LAST_COLUMNS = re.compile(
    r"(^|,)(phonemes(,tokens)?|source,confidence,flag(,count)?)$|^file,start,end"
)
_NOT_PHONEMES = re.compile(r'[A-Z][a-z][^\t|]*$|\{"')  # prose, or JSON


def only_part(job: str, suffix: str) -> str:
    return f"part-00000-lafal-{job}-c000{suffix}"


def signed(names: Iterable[str], job: str, suffix: str) -> dict[str, str]:
    """New names for the parts among Spark's files. They show Lafal's job, and a text's form."""
    return {
        own[0]: f"{own['start']}-lafal-{job}-{own['count']}{own['suffix'].replace('.txt', suffix)}"
        for own in filter(None, map(_OF_SPARK.fullmatch, names))
    }


def is_signed(name: str) -> bool:
    return bool(_SIGNED.fullmatch(name))


def _written(files: Mapping[str, Opener]) -> Iterator[str]:
    yield SUCCESS
    yield from filter(is_signed, files)
    if SUCCESS in files and not any(map(is_signed, files)):
        parts = _of_one_earlier_job(sorted(files))
        if parts and _has_lafals_content(parts[0], files[parts[0]]):
            yield from parts


PARTS_FOLDER = FolderKind(SUCCESS, _written)


def _of_one_earlier_job(names: list[str]) -> list[str]:
    """Earlier releases did not sign their parts."""
    if of_spark := list(filter(None, map(_OF_SPARK.fullmatch, names))):
        return [found[0] for found in of_spark if found["job"] == of_spark[0]["job"]]
    return list(filter(_NUMBERED.fullmatch, names)) or list(filter(_ONLY.fullmatch, names))[:1]


def _has_lafals_content(name: str, opener: Opener) -> bool:
    """Parquet shows it by its columns. Text shows only when it is something else."""
    with opener() as stream:
        if name.endswith(".parquet"):
            return bool(_LAST_COLUMNS.search(",".join(pq.read_schema(stream).names)))
        if name.endswith((".png", ".TextGrid")):
            return True
        lines = list(filter(None, next(lines_in(Content(stream, name), "utf-8"), [])[:100]))
    is_table = any(re.search(r'phonemes$|"phonemes": |"phones": ', line) for line in lines[:1])
    return is_table or sum(bool(_NOT_PHONEMES.match(line)) for line in lines) * 2 <= len(lines)
