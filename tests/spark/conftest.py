import pytest

from lafal.spark.session import session


@pytest.fixture(scope="session")
def spark():
    """One real local session. While it runs, `session()` and `--spark` in this process use it."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv(
            "PYSPARK_SUBMIT_ARGS",
            "--master local[2,2] --conf spark.sql.shuffle.partitions=4 pyspark-shell",
        )
        with session("tests") as running:
            patch.undo()
            yield running
