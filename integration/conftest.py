import os
import random

import pytest

# These runs are too short for Java's slower compiler to pay.
os.environ.setdefault("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC")

WORDS = [
    "mereka",
    "sedang",
    "bermain",
    "di",
    "pantai",
    "ada",
    "buku",
    "selekedepan",
    "dan",
    "apel",
    "yang",
    "itu",
]


@pytest.fixture(scope="session")
def corpus(tmp_path_factory):
    """A folder of uneven files, 8 MB in all, in which any misplaced line would show."""
    folder, chance = tmp_path_factory.mktemp("corpus"), random.Random(0)
    for name, lines in {"a": 5_000, "b": 70_000, "c": 1, "d": 35_000}.items():
        text = "".join(" ".join(chance.choices(WORDS, k=12)) + "\n" for _ in range(lines))
        (folder / f"{name}.txt").write_text(text)
    return folder
