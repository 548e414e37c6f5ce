"""Rebuilds the bundled Indonesian model. Run it with `make model`."""

import logging
from collections.abc import Mapping
from hashlib import sha256
from pathlib import Path

from abbreviations import abbreviations
from certainty import certainties
from marked import phones_of
from merging import LEFT_OUT, REVIEWED, Word, merged_words
from word_lists import FIRST, SECOND, first_irregular

from lafal.engines import DEFAULT_ENGINE
from lafal.languages import language_named
from lafal.lexicon.alignment import learn_alignment
from lafal.lexicon.arguments import read_files
from lafal.lexicon.entry import Entry
from lafal.lexicon.lattice import can_align
from lafal.lexicon.spellings import Spellings
from lafal.model.bundled import INDONESIAN_FOLDER
from lafal.model.marked_sentences import read_marked
from lafal.model.training import train_model

# Model-labelled words that are not said as they are spelled.
CORRECTIONS = Path(__file__).with_name("corrections.tsv")
# Model-written sentences that show when each reading of a homograph is meant.
HOMOGRAPHS = Path(__file__).with_name("homographs.txt")
RARE = 5  # a class that a letter takes fewer times than this teaches the engine nothing


def entries_of(words: Mapping[str, Word]) -> list[Entry]:
    return [
        Entry(key, phones_of(spelling), probability=probability)
        for key, word in words.items()
        for spelling, probability in word.readings
    ]


def oddities(entries: list[Entry]) -> set[str]:
    """Words in which a letter has a class that it hardly ever takes, such as the letters' names.
    If the engine learned those, it would have to weigh them wherever the letter stands."""
    entries = [entry for entry in entries if can_align(entry.word, entry.phones)]
    words = Spellings.of([entry.word.lower() for entry in entries])
    trailing = language_named("id").trailing_phones
    aligned = learn_alignment(words, [entry.phones for entry in entries], trailing)
    rare = {(letter, name) for letter, name, times in aligned.class_counts() if times < RARE}
    rows = zip(words.words, aligned.rows(), strict=True)
    return {word for word, classes in rows if not rare.isdisjoint(zip(word, classes, strict=True))}


def main() -> None:
    logging.basicConfig(level=logging.INFO, format="%(message)s")
    corrections, _ = read_files([CORRECTIONS])
    corrected = {entry.word for entry in corrections}
    words = {key: word for key, word in merged_words().items() if key not in corrected}
    entries = [*entries_of(words), *first_irregular(), *corrections]
    short_forms = abbreviations(entries)
    lookup_only = oddities(entries) | {entry.word for entry in short_forms}
    entries = sorted(entries + short_forms, key=lambda entry: entry.word)
    sources = [FIRST.record(), SECOND.record()] + [
        {"name": path.name, "sha256": sha256(path.read_bytes()).hexdigest()}
        for path in (REVIEWED, CORRECTIONS, LEFT_OUT, HOMOGRAPHS)
    ]
    model = train_model(
        entries,
        language="id",
        engine=DEFAULT_ENGINE,
        settings={},
        sources=sources,
        homographs=read_marked(HOMOGRAPHS),
        certainty=certainties(words),
        lookup_only=lookup_only,
    )
    model.write(INDONESIAN_FOLDER, overwrite=True)
    print(f"{len(entries)} entries, {sum(map(len, model.files.values())) / 1e6:.1f} MB")


if __name__ == "__main__":
    main()
