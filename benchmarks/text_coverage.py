"""How much real text is spoken, and how fast it is read: python benchmarks/text_coverage.py DATA"""

import resource
import time
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import accumulate, cycle, islice
from pathlib import Path
from random import Random

import click

from lafal.model.answers import Answers, Request
from lafal.model.bundled import stored_model
from lafal.model.pronouncer import Pronouncer
from lafal.model.reading import Reader

BATCH_LINES = 10_000
ENDINGS = ("", "nya", "lah", "ku", "mu", "kah", "pun", "an")


class TimedPronouncer(Pronouncer):
    seconds = 0.0
    words = 0

    def answer(self, words: Sequence[str], request: Request) -> Answers:
        start = time.process_time()
        answers = super().answer(words, request)
        self.seconds += time.process_time() - start
        self.words += len(words)
        return answers


def report_coverage(pronouncer: Pronouncer, sentences: list[str]) -> None:
    reader = Reader(pronouncer, Request())
    lines = reader.tokens(sentences)
    flagged = [token for line in lines for token in line.tokens if token.flag]
    kept = "".join(token.text for token in flagged if not token.words)
    unspoken = digits("".join(line.phonemes for line in lines)) - digits(kept)
    counts = reader.counts
    print(f"{counts.lines:,} lines, {counts.tokens:,} tokens, {counts.words:,} spoken words")
    print(f"{unspoken} of {digits(''.join(sentences)):,} digits unspoken outside flagged tokens")
    print(f"{counts.flagged} tokens flagged: {counts.flagged / counts.tokens:.2%}")
    for flag, count in Counter(token.flag for token in flagged).most_common():
        print(f"{count:>6} {flag}")


def digits(text: str) -> int:
    return sum(map(str.isnumeric, text))


def corpus(sentences: list[str], words: list[str]) -> Iterator[str]:
    """The sentences over and over, with new numbers, and half their words drawn by Zipf's law."""
    random = Random(0)
    forms = [word + ending for ending in ENDINGS for word in random.sample(words, len(words))]
    weights = list(accumulate(1 / rank for rank in range(1, len(forms) + 1)))

    def varied(chunk: str) -> str:
        core = chunk.strip('.,()"?')
        if core.isdecimal():
            return chunk.replace(core, str(random.randrange(2 * int(core) + 1)))
        if not core.isalpha() or core.isupper() or random.random() < 0.5:
            return chunk
        (form,) = random.choices(forms, cum_weights=weights)
        return chunk.replace(core, form if core.islower() else form.capitalize())

    return (" ".join(map(varied, sentence.split())) for sentence in cycle(sentences))


def report_speed(pronouncer: TimedPronouncer, lines: Iterator[str], tokens: int) -> None:
    reader = Reader(pronouncer, Request())
    seconds = pronouncer.seconds = pronouncer.words = 0
    while reader.counts.tokens < tokens:
        batch = list(islice(lines, BATCH_LINES))
        start = time.process_time()
        reader.phonemize(batch)
        seconds += time.process_time() - start
    print(f"{reader.counts.tokens:,} tokens read in {seconds - pronouncer.seconds:.1f} s of CPU")
    print(f"{pronouncer.words:,} words pronounced in {pronouncer.seconds:.1f} s more")
    print(f"{resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024} MB at the peak")


@click.command(help=__doc__)
@click.argument("data", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("-m", "--model", default="id", help="A model folder; by default the bundled model.")
@click.option("--tokens", default=0, help="Also time the reading of so many generated tokens.")
def main(data: Path, model: str, tokens: int) -> None:
    pronouncer = TimedPronouncer(stored_model(model))
    sentences = (data / "id" / "sentences.txt").read_text("utf-8").splitlines()
    report_coverage(pronouncer, sentences)
    if tokens:
        rows = (data / "id" / "kbbi_syllables.tsv").read_text("utf-8").splitlines()[1:]
        words = sorted({row.partition("\t")[0] for row in rows})
        report_speed(pronouncer, corpus(sentences, words), tokens)


if __name__ == "__main__":
    main()
