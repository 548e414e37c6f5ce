"""The tools that Lafal is measured against. Install them with `pip install ".[benchmark]"`."""

import os
import subprocess
import sys
from collections.abc import Sequence
from hashlib import sha256
from pathlib import Path

from lafal.lexicon.entry import Entry

CACHE = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache")) / "lafal-benchmarks"


def lexicon_text(entries: Sequence[Entry]) -> str:
    return "".join(f"{entry.word}\t{' '.join(entry.phones)}\n" for entry in entries)


class Phonetisaurus:
    """Phonetisaurus with its defaults, through its own command line."""

    def __init__(self, model: Path) -> None:
        self.model = model

    @classmethod
    def train(cls, entries: Sequence[Entry]) -> "Phonetisaurus":
        """Training is slow, so a model is kept under its lexicon's checksum."""
        text = lexicon_text(entries)
        model = CACHE / f"{sha256(text.encode()).hexdigest()[:20]}.fst"
        if not model.exists():
            CACHE.mkdir(parents=True, exist_ok=True)
            lexicon, draft = (model.with_suffix(f".{os.getpid()}.{end}") for end in ("tsv", "new"))
            lexicon.write_text(text, encoding="utf-8")
            subprocess.run(cls(draft).train_command(lexicon), check=True, capture_output=True)
            draft.rename(model)
            lexicon.unlink()
        return cls(model)

    def predict(self, words: Sequence[str]) -> list[tuple[str, ...]]:
        """Each word's phones; none where Phonetisaurus gives no answer."""
        run = subprocess.run(
            self.predict_command(),
            input="\n".join(words),
            check=True,
            capture_output=True,
            encoding="utf-8",
        )
        answers = {word: tuple(rest) for word, *rest in map(str.split, run.stdout.splitlines())}
        return [answers.get(word, ()) for word in words]

    def train_command(self, lexicon: Path) -> list[str]:
        return [*self._command("train"), str(lexicon)]

    def predict_command(self) -> list[str]:
        """Reads words from standard input."""
        return self._command("predict")

    def _command(self, verb: str) -> list[str]:
        return [sys.executable, "-m", "phonetisaurus", verb, "--model", str(self.model)]


def phonemizer_command() -> list[str]:
    """Reads Indonesian text from standard input, through espeak-ng (`apt install espeak-ng`)."""
    options = "--language id --backend espeak --preserve-punctuation --quiet"
    return [sys.executable, "-m", "phonemizer.main", *options.split()]


# On import g2p_id asks NLTK to download data that it does not go on to use.
_G2P_ID = """
import sys, nltk
nltk.download = lambda *_, **__: True
from g2p_id import G2p
g2p = G2p()
for line in sys.stdin:
    print(*map("".join, g2p(line)))
"""


def g2p_id_command() -> list[str]:
    """Reads Indonesian text from standard input."""
    return [sys.executable, "-c", _G2P_ID]
