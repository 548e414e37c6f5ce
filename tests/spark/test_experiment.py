from itertools import product

from lafal.evaluation.config import read_config
from lafal.evaluation.experiment import Experiment, in_processes
from lafal.evaluation.results import PREDICTIONS, SCORES, WORDS
from lafal.lexicon.entry import Entry
from lafal.spark.experiment_tasks import on_spark

CONF = """folds = 2
[[method]]
engine = "pnnr"
grid.k = [1, 3]
noise.both = [30]
"""


def test_spark_writes_the_same_bytes_and_needs_no_file(spark, tmp_path):
    entries = [
        Entry(f"{a}e{b}er", (a, "eə"[at % 3 % 2], b, "ə", "r"), f"{a}e.{b}er")
        for at, (a, b) in enumerate(product("bkmnpst", repeat=2))
    ]
    (tmp_path / "conf.toml").write_text(CONF)
    config = read_config(tmp_path / "conf.toml")
    (tmp_path / "conf.toml").unlink()

    Experiment(config, entries, tmp_path / "spark").run(on_spark(spark))
    Experiment(config, entries, tmp_path / "here").run(in_processes(1))

    for name in (SCORES, WORDS, PREDICTIONS):
        assert (tmp_path / "spark" / name).read_bytes() == (tmp_path / "here" / name).read_bytes()
