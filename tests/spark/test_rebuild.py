import json
from itertools import product

from lafal.cli import main

CONF = """lexicons = "{lexicon}"
corpora = "{corpus}"
output = "{output}"
formats = ["mfa", "jsonl", "parquet"]
engine = "pnnr"
check = {{ max_wer = 100, held_out = 30 }}
"""


def test_spark_builds_the_same_version_also_from_a_uri(spark, uri, tmp_path):
    pairs = enumerate(product("bkmnpst", repeat=2))
    rows = [f"{a}e{b}\t{a} {'eə'[at % 3 % 2]} {b}\n" for at, (a, b) in pairs]
    (tmp_path / "lexicon.tsv").write_text("".join(rows), "utf-8")
    (tmp_path / "text.txt").write_text("Bebek, kes.\nSemen bebek\n")
    records = []
    for output, lexicon, corpus, *flags in [
        ("here", "lexicon.tsv", "text.txt"),
        ("there", uri("lexicon.tsv"), uri("*.txt"), "--spark"),
    ]:
        (tmp_path / "conf.toml").write_text(
            CONF.format(lexicon=lexicon, corpus=corpus, output=output)
        )
        spark.sparkContext.setJobGroup(output, output)
        main(["rebuild", str(tmp_path / "conf.toml"), *flags])
        assert bool(spark.sparkContext.statusTracker().getJobIdsForGroup(output)) == bool(flags)
        records.append(json.loads((tmp_path / output / "current/version.json").read_text()))
    here, there = (record | {"built": None} for record in records)
    assert here == there
    assert here["changes"]["added"] == 51
