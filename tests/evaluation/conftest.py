from pathlib import Path
from random import Random

import pytest

from lafal.evaluation.config import read_config
from lafal.evaluation.experiment import Experiment, in_processes, read_entries

SYLLABLES = [c + v + end for c in "bkmrt" for v in "aee" for end in ("", "", "r", "ng")]
# Words that a fold's model has to respell, split, look past or give up on.
ODD_ROWS = [
    ("Beke", "Be.ke", "b ə k e", 1),
    ("beke", "be.ke", "b e k e", 1),
    ("beke-teme", "be.ke-te.me", "b ə k e t e m ə", 1),
    ("kémeb", "ké.meb", "k e m ə b", 2),
    ("кот", "кот", "k o t", 3),
    ("nan", "nan", "n a n", 2),
    ("t", "t", "t e e e e e e e e e e e", 3),
]


@pytest.fixture(scope="session")
def rows():
    """A made-up language in which the sound of e is only partly predictable."""
    random, made = Random(0), {}
    while len(made) < 300:
        pointed = ".".join(random.choices(SYLLABLES, k=random.randint(1, 3)))
        phones = [
            "ə" if own == "e" and (at == 1) != (random.random() < 0.25) else own
            for at, own in enumerate(pointed.replace(".", "").replace("ng", "ŋ"))
        ]
        made[pointed.replace(".", "")] = pointed, " ".join(phones), len(made) % 3 + 1
    made.pop("beke", None)
    return [(word, *rest) for word, rest in made.items()] + ODD_ROWS


@pytest.fixture
def write_lexicon(tmp_path):
    def write(name, rows):
        lines = ["word\tsyllables\tphones\tfold", *("\t".join(map(str, row)) for row in rows)]
        (tmp_path / name).write_text("\n".join(lines) + "\n", "utf-8")
        return tmp_path / name

    return write


@pytest.fixture
def experiment(tmp_path, rows, write_lexicon):
    """Runs a configuration on `lexicon.tsv`, and gives the results' folder."""
    write_lexicon("lexicon.tsv", rows)

    def run(text, output="out", executor=None, overwrite=False) -> Path:
        conf = tmp_path / "conf.toml"
        conf.write_text(f'lexicon = "lexicon.tsv"\n{text}', "utf-8")
        config = read_config(conf)
        ready = Experiment(config, read_entries(config, None, None), tmp_path / output, overwrite)
        ready.run(executor or in_processes(1))
        return tmp_path / output

    return run
