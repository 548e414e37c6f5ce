import pandas as pd
import pytest

from lafal.evaluation.config import read_config
from lafal.evaluation.experiment import Experiment, in_processes, read_entries


@pytest.fixture
def results(tmp_path):
    """Runs a configuration on words and their phones, and gives the results' folder."""

    def run(text, lexicon):
        rows = "".join(f"{word}\t{phones}\n" for word, phones in lexicon.items())
        (tmp_path / "lexicon.tsv").write_text(rows, "utf-8")
        (tmp_path / "conf.toml").write_text(f'lexicon = "lexicon.tsv"\n{text}', "utf-8")
        config = read_config(tmp_path / "conf.toml")
        entries = read_entries(config, "wikipron", None)
        Experiment(config, entries, tmp_path / "out").run(in_processes(1))
        return tmp_path / "out"

    return run


@pytest.fixture
def predictions_of():
    """From each method's edits on words of four phones."""

    def make(**edits):
        rows = [
            {"method": method, "word": str(word), "reference": "a b c d", "edits": count}
            for method, counts in edits.items()
            for word, count in enumerate(counts)
        ]
        return pd.DataFrame(rows)

    return make
