"""The tools that Lafal is measured against. Install them with `pip install ".[benchmark]"`."""

import os
import re
import subprocess
import sys
from collections.abc import Callable, Sequence
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple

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


# Given a list, sea-g2p converts it in compiled code, on every core that it may use.
_SEA_G2P = """
import sys
from sea_g2p import SEAPipeline
pipeline = SEAPipeline(lang="id")
while lines := sys.stdin.readlines(1 << 22):
    print("\\n".join(pipeline.run([line.rstrip("\\n") for line in lines])))
"""


def sea_g2p_command() -> list[str]:
    """Reads Indonesian text from standard input, in bulk."""
    return [sys.executable, "-c", _SEA_G2P]


_INDO_G2P = """
import { readFileSync } from "node:fs";
const { toPhoneme } = await import(process.argv[1]);
for (const line of readFileSync(0, "utf8").replace(/\\n$/, "").split("\\n"))
    console.log(toPhoneme(line, { expandAbbr: true }).phonemes);
"""


def indo_g2p_command() -> list[str]:
    """Reads Indonesian text from standard input, with acronyms spelled out. Needs Node.js."""
    module = CACHE / "node_modules" / "indo-g2p" / "lib" / "index.js"
    if not module.exists():
        raise SystemExit(f"indo-g2p is missing: npm install --prefix {CACHE} indo-g2p@0.2.1")
    return ["node", "--input-type=module", "--eval", _INDO_G2P, module.as_uri()]


# The Indonesian sounds nearest to American English ones. A longer key comes before its prefix.
_NEAREST_SOUNDS = {
    "ɑːɹ": "ar",
    "ɑː": "o",
    "ɜːɹ": "ər",
    "ɜː": "ər",
    "ɚɹ": "ər",
    "ɚ": "ər",
    "eɪ": "e",
    "oʊ": "o",
    "æ": "e",
    "ɐ": "ə",
    "ᵻ": "i",
    "θ": "t",
    "ð": "d",
    "ɾ": "t",
    "ʔn̩": "tən",
    "dʒ": "dʒ",
    "ʒ": "ʃ",
}
_ENGLISH_SOUND = re.compile("|".join(_NEAREST_SOUNDS))


def _sea_g2p_notation(line: str) -> str:
    """sea-g2p gives English words in English phones, and marks stress in those alone."""
    return re.sub(
        r"\S*[ˈˌæðθɚɐ]\S*",
        lambda word: _ENGLISH_SOUND.sub(lambda sound: _NEAREST_SOUNDS[sound[0]], word[0]),
        line,
    )


class TextPeer(NamedTuple):
    """A tool that reads Indonesian text, and how to bring its notation near to Lafal's."""

    command: Callable[[], list[str]]
    notation: Callable[[str], str] = str

    def phonemize(self, lines: Sequence[str]) -> list[str]:
        text = "".join(f"{line}\n" for line in lines)
        output = subprocess.check_output(self.command(), input=text, encoding="utf-8")
        answers = output.removesuffix("\n").split("\n")
        if len(answers) != len(lines):
            raise SystemExit(f"{self.command.__name__}: {len(answers)} lines for {len(lines)}")
        return [self.notation(answer) for answer in answers]


ACCURACY_PEERS = {
    "sea-g2p": TextPeer(sea_g2p_command, _sea_g2p_notation),
    "indo-g2p": TextPeer(indo_g2p_command),
    "espeak-ng": TextPeer(phonemizer_command),
}
