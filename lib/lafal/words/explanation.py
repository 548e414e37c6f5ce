"""Why a word is pronounced as it is."""

from typing import NamedTuple

from lafal.engines.common.interface import Candidate
from lafal.errors import LafalError
from lafal.words.answers import ENGINE, FOREIGN, Request
from lafal.words.pronouncer import Pronouncer
from lafal.words.queries import Query, engine_input


class Doubt(NamedTuple):
    """A letter that might take more than one class."""

    part: str  # the word, or its part between hyphens, in the model's letters
    position: int
    letter: str
    candidates: list[Candidate]  # the engine's choice first


class Explanation(NamedTuple):
    """A word's pronunciation, where it came from, and the engine's doubts about it."""

    word: str
    phones: str
    source: str | None
    root: str | None  # a known word, inside this one, whose sounds overrule the engine
    engine_phones: str  # what the engine says without look-up, which the doubts explain
    doubts: list[Doubt]


def explain_word(pronouncer: Pronouncer, word: str) -> Explanation:
    (key,) = pronouncer.alphabet.keys([word])
    respelled = pronouncer.respell(key)
    answer = pronouncer.answer([word], Request())
    if not answer.phones[0] and answer.flag[0]:
        raise LafalError(f"the model cannot pronounce {word[:60]!r}: {answer.flag[0]}")
    shown = pronouncer.alphabet.shown
    doubts = []
    for part in respelled.parts if answer.source[0] != FOREIGN else ():
        spelling = engine_input(pronouncer, [Query(part.key, part.pointed)])
        for position, candidates in pronouncer.engine.explain(spelling):
            readable = [
                candidate._replace(neighbours=[(shown(w), far) for w, far in candidate.neighbours])
                for candidate in candidates
            ]
            doubts.append(Doubt(shown(part.key), position, shown(part.key[position]), readable))
    (guess,) = pronouncer.without_user_lexicon().answer([word], Request(lookup=False)).phones
    is_guessed = answer.source[0] == ENGINE and len(respelled.parts) == 1
    root = pronouncer.known_root(respelled.parts[0].key) if is_guessed else None
    if answer.source[0] == FOREIGN and pronouncer.foreign_words:
        split = None if key in pronouncer.foreign_words else pronouncer.foreign_words.split(key)
        root = split.root if split else None
    return Explanation(word, answer.phones[0], answer.source[0], root, guess, doubts)
