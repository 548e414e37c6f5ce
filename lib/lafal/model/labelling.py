"""A lexicon made from plain word lists, with the pronunciations that a model gives them."""

import logging
from collections.abc import Sequence
from pathlib import Path

from lafal.errors import LafalError, OptionHelpsError
from lafal.files.lines import opened
from lafal.files.paths import name_of
from lafal.lexicon.arguments import Sources, source_records
from lafal.lexicon.entry import Entry
from lafal.lexicon.word_lists import word_blocks
from lafal.limits import MAX_LEXICON_ENTRIES
from lafal.model.bundled import stored_model
from lafal.words.answers import Request
from lafal.words.pronouncer import Pronouncer


def labelled_words(paths: Sequence[Path], model: str, encoding: str | None) -> Sources:
    """One entry for each distinct word. Words that the model flags are reported and left out."""
    stored = stored_model(model)
    if stored.manifest.reverse:
        raise LafalError(f"the model {model} spells, so it cannot label words; choose another")
    try:
        words = _distinct_words(paths, encoding)
    except OptionHelpsError as error:  # `train` has --encoding, but no --column
        raise LafalError(error.without_option if "--column" in str(error) else str(error)) from None
    answers = Pronouncer(stored).answer(words, Request())
    entries, left_out = [], []
    for word, phones, flag in zip(words, answers.phones, answers.flag, strict=True):
        if phones and not flag:
            entries.append(Entry(word, tuple(phones.split())))
        else:
            left_out.append(word)
    if not entries:
        raise LafalError(f"the model {model} can read none of the words; check the word list")
    if left_out:
        logging.getLogger(__name__).warning(
            "%d words have letters that %s does not know, and are left out: %s%s",
            len(left_out),
            model,
            ", ".join(word[:40] for word in left_out[:10]),
            ", ..." * (len(left_out) > 10),
        )
    labeller = {"name": f"labels by {Path(model).name}", "sha256": stored.checksum}
    return Sources(entries, [*source_records(paths), labeller])


def _distinct_words(paths: Sequence[Path], encoding: str | None) -> list[str]:
    words: dict[str, None] = {}
    for path in paths:
        with opened(path) as stream:
            for block in word_blocks(stream, name_of(path), encoding=encoding):
                words.update(dict.fromkeys(block))
                if len(words) > MAX_LEXICON_ENTRIES:
                    raise LafalError(
                        f"{name_of(path)} brings the words above {MAX_LEXICON_ENTRIES:,}; "
                        "train on a part of them"
                    )
    return list(words)
