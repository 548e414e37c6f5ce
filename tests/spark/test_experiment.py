from itertools import product

from lafal.evaluation.results import PREDICTIONS, SCORES, WORDS

CONF = """folds = 2
lexicon = "lexicon.tsv"
[[method]]
engine = "pnnr"
grid.k = [1, 3]
noise.both = [30]
"""


def test_spark_writes_the_same_bytes_to_a_uri_and_resumes_from_there(command, uri, tmp_path):
    pairs = enumerate(product("bkmnpst", repeat=2))
    rows = [f"{a}e{b}er\t{a} {'eə'[at % 3 % 2]} {b} ə r\n" for at, (a, b) in pairs]
    (tmp_path / "lexicon.tsv").write_text("".join(rows), "utf-8")
    (tmp_path / "conf.toml").write_text(CONF)
    on_spark = ["experiment", uri("conf.toml"), "-o", uri("spark"), "--spark"]

    command("experiment", "conf.toml", "-o", "here", "--jobs", 1)
    assert command(*on_spark).last == f"lafal: wrote {uri('spark')}/report.html"
    for lost in (next(tmp_path.glob("spark/tasks/[!.]*")), tmp_path / "spark" / SCORES):
        lost.unlink()
    assert "ran 1 tasks" in command(*on_spark).err

    for name in (SCORES, WORDS, PREDICTIONS):
        assert (tmp_path / "spark" / name).read_bytes() == (tmp_path / "here" / name).read_bytes()
