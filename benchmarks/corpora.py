"""Large, seeded inputs made from the evaluation data."""

from collections.abc import Iterator
from itertools import accumulate, cycle
from pathlib import Path
from random import Random

from lafal.lexicon.reading import read_lexicon

PREFIXES = ("", "di", "ber", "ter", "se", "ke", "per", "memper")
SUFFIXES = ("", "an", "kan", "i", "nya", "annya", "kanlah")
CLITICS = ("", "nya", "lah", "ku", "mu", "kah", "pun", "an")
ENGLISH_PREFIXES = ("", "un", "re", "pre", "non", "over")
ENGLISH_SUFFIXES = ("", "s", "ed", "ing", "er", "ly", "ness")


def dictionary_words(data: Path) -> list[str]:
    rows = (data / "id/kbbi_syllables.tsv").read_text("utf-8").splitlines()[1:]
    return sorted({row.partition("\t")[0] for row in rows})


def unseen_indonesian(data: Path, count: int) -> list[str]:
    """Dictionary words with affixes, all distinct, and none in the benchmark lexicon."""
    seen = {entry.word for entry in read_lexicon(data / "id/benchmark.tsv")}
    letters = set("".join(seen)) - {"-"}
    bases = [word for word in dictionary_words(data) if letters.issuperset(word) and len(word) < 9]
    return _affixed(PREFIXES, bases, SUFFIXES, seen, count)


def unseen_english(data: Path, count: int) -> list[str]:
    seen, bases = (
        [entry.word for entry in read_lexicon(data / f"languages/eng_us_{part}.tsv")]
        for part in ("train", "dev")
    )
    return _affixed(ENGLISH_PREFIXES, bases, ENGLISH_SUFFIXES, set(seen), count)


def _affixed(prefixes, bases, suffixes, seen: set[str], count: int) -> list[str]:
    forms = {prefix + base + suffix for prefix in prefixes for base in bases for suffix in suffixes}
    return Random(0).sample(sorted(forms - seen), count)


def write_text(data: Path, tokens: int, path: Path) -> int:
    """Write at least so many tokens, counted between spaces. Returns how many there are."""
    written = 0
    with path.open("w", encoding="utf-8") as stream:
        for line in _sentences(data):
            stream.write(f"{line}\n")
            written += line.count(" ") + 1
            if written >= tokens:
                return written
    return written


def _sentences(data: Path) -> Iterator[str]:
    """Real sentences with new numbers, and half their words drawn by Zipf's law from some
    500,000 dictionary words and affixed forms, so that the vocabulary keeps growing."""
    random, words = Random(0), dictionary_words(data)
    forms = [word + clitic for clitic in CLITICS for word in random.sample(words, len(words))]
    weights = list(accumulate(1 / rank for rank in range(1, len(forms) + 1)))

    def varied(chunk: str) -> str:
        core = chunk.strip('.,()"?')
        if core.isdecimal():
            return chunk.replace(core, str(random.randrange(2 * int(core) + 1)))
        if not core.isalpha() or core.isupper() or random.random() < 0.5:
            return chunk
        (form,) = random.choices(forms, cum_weights=weights)
        return chunk.replace(core, form if core.islower() else form.capitalize())

    sentences = (data / "id/sentences.txt").read_text("utf-8").splitlines()
    return (" ".join(map(varied, sentence.split())) for sentence in cycle(sentences))
