"""Ten drivers are killed while they write to S3: five on a new output, five on an old one."""

import re
import subprocess
import time

import pytest
import servers
from servers import BUCKET

CHANGE = re.compile(rb"(PUT|POST|DELETE) /.*HTTP")
# How far through a whole run's changes each kill comes. The commit is the second half or more.
SHARES = (0.15, 0.55, 0.75, 0.85, 0.9)
OLD_PART = "part-{:05}-0f8fad5b-d9cb-469f-a165-70867728950e-c000.txt"  # as 0.2.0 named them


@pytest.fixture(scope="module")
def corpus(tmp_path_factory):
    """Eight parts' worth of text that is quick to read."""
    path = tmp_path_factory.mktemp("corpus") / "text.txt"
    path.write_text("".join(f"ada {number % 100}{' ' * 1000}\n" for number in range(8000)))
    return path


@pytest.fixture(scope="module")
def s3(tmp_path_factory):
    with servers.s3(tmp_path_factory.mktemp("s3")) as storage:
        yield storage


def objects(s3, folder):
    """The files that a reader of the folder would see, and its marker."""
    listed = s3.client.list_objects_v2(Bucket=BUCKET, Prefix=f"{folder}/", Delimiter="/")
    keys = [item["Key"] for item in listed.get("Contents", []) if not item["Key"].endswith("/")]
    read = (s3.client.get_object(Bucket=BUCKET, Key=key)["Body"].read() for key in keys)
    return dict(zip((key.partition("/")[2] for key in keys), read, strict=True))


def run(s3, corpus, folder, *options, changes=None):
    """The job's exit code, and how many changes it made. It is killed once it makes `changes`."""
    command = [servers.ROOT / "spark-submit.sh", "--master", "local[2]", *s3.options]
    command += ["phonemize", corpus, "-o", f"{s3.root}/{folder}", *options]
    start = len(CHANGE.findall(s3.log.read_bytes()))
    with servers.own_group(command, stdin=subprocess.DEVNULL) as job:
        while True:
            has_ended = job.poll() is not None
            made = len(CHANGE.findall(s3.log.read_bytes())) - start
            if has_ended or (changes and made >= changes):
                break
            time.sleep(0.01)
    time.sleep(1)  # for requests that were under way
    return job.returncode, made


@pytest.mark.parametrize("has_old", [False, True], ids=["new output", "old output"])
def test_the_marker_never_stands_beside_missing_parts(s3, corpus, has_old):
    old = {"_SUCCESS": b"", **{OLD_PART.format(number): b"old\n" for number in range(8)}}
    options = ["--overwrite"] * has_old

    def prepared(name):
        for part, content in old.items() if has_old else ():
            s3.client.put_object(Bucket=BUCKET, Key=f"{name}-{has_old}/{part}", Body=content)
        return f"{name}-{has_old}"

    code, total = run(s3, corpus, folder := prepared("whole"), *options)
    whole = list(objects(s3, folder).values())
    assert code == 0 and len(whole) > 5
    states = []
    for share in SHARES:
        code, _ = run(s3, corpus, folder := prepared(share), *options, changes=share * total)
        left = objects(s3, folder)
        assert code == -9
        left.pop("_lafal-replacing.json", None)
        assert "_SUCCESS" not in left or left == old or list(left.values()) == whole
        states.append((len(left), "_SUCCESS" in left))
    print(f"\nfiles left and marker, of {len(whole)}: {states}")
    assert any(count and not marked for count, marked in states), "no kill met the commit"


def test_an_earlier_output_is_not_touched_without_overwrite(s3, corpus):
    for name in ("_SUCCESS", OLD_PART.format(0)):
        s3.client.put_object(Bucket=BUCKET, Key=f"kept/{name}", Body=b"old")
    assert run(s3, corpus, "kept") == (1, 0)
    assert objects(s3, "kept") == {"_SUCCESS": b"old", OLD_PART.format(0): b"old"}
