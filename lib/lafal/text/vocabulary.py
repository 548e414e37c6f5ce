"""The one table of a text's distinct words, from which every output is gathered."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import regex

from lafal.arrays import Bools, Ints, code_points, offsets_in, with_room
from lafal.text.string_table import StringTable
from lafal.text.word_details import WordDetails
from lafal.words.answers import APPROXIMATED, UNKNOWN_SYMBOLS, Answers, Pronunciation, Request
from lafal.words.notation import STRESS_MARKS
from lafal.words.pronouncer import Pronouncer
from lafal.words.word_batch import picked

# Where a word's phonemes lie, and its labels. A source of 0 means that it has yet to be pronounced.
_ROW = np.dtype([(name, np.int32) for name in ("start", "end", "source", "flag")])
_NO_SOURCE = "none"


class Reading(NamedTuple):
    """A word as it is read in one place. Each distinct reading gets a row of its own."""

    word: str
    phones: str | None = None  # if the text settles them
    certainty: float = 1.0  # multiplies its confidence
    source: str | None = None  # if the phones were not written inline


class NewWords(NamedTuple):
    """The words that one batch of lines added to a vocabulary."""

    words: list[str]  # "" in place of a reading, which is cheaper to work out than to tell
    answers: Answers


class Vocabulary:
    """Words by number, each pronounced once. Rows are added, but never changed."""

    def __init__(self, pronouncer: Pronouncer, request: Request, unflagged: frozenset[str]) -> None:
        """`unflagged` words are written with marked letters on purpose."""
        self.words = StringTable()
        self.rows = np.zeros(0, _ROW)
        self.phonemes = np.zeros(0, np.int32)  # code points
        self.details = WordDetails()  # filled only if the request asks for them
        self.labels: list[str | None] = [None, _NO_SOURCE]  # flags and sources
        self.notation = request.notation
        self._readings: dict[int, Reading] = {}
        self._lower = pronouncer.alphabet.lower
        self._phonemes_size = 0
        self._pronouncer, self._request, self._unflagged = pronouncer, request, unflagged

    def label(self, name: str | None) -> int:
        if name not in self.labels:
            self.labels.append(name)
        return self.labels.index(name)

    def numbers(self, words: Sequence[str | Reading]) -> Ints:
        keys, readings, form = [], {}, self._pronouncer.form_in_text
        for word in words:
            if isinstance(word, str):
                keys.append(form(word))
            else:
                readings[len(keys)] = word
                keys.append(f"\0{word}")  # which no word can be
        numbers = self.words.numbers(keys)
        for at, reading in readings.items():
            self._readings[int(numbers[at])] = reading
            self.words.strings[numbers[at]] = reading.word
        return numbers

    def pronounce(self, numbers: Ints) -> NewWords | None:
        """Fills the rows of those words that are new, with one call to the model."""
        new = sorted(set(numbers[self._are_new(numbers)].tolist()))
        if not new:
            return None
        words = picked(self.words.strings, new)
        if self._readings.keys().isdisjoint(new):
            answers = self._pronouncer.answer(words, self._request)
        else:
            readings = list(map(self._readings.get, new))
            answers = self._answer_readings(words, readings)
            words = ["" if own else word for word, own in zip(words, readings, strict=True)]
        self._fill(np.array(new), answers)
        return NewWords(words, answers)

    def add(self, new: NewWords) -> None:
        """Takes over what another vocabulary of the same model and request has worked out."""
        numbers = self.words.numbers(new.words)
        rows = (self._are_new(numbers) & (numbers != 0)).nonzero()[0].tolist()
        columns: Iterable[Sequence[Any]] = new.answers
        self._fill(numbers[rows], Answers._make(picked(column, rows) for column in columns))

    def pronunciation(self, number: int) -> Pronunciation:
        *_, source, flag = self.rows[number].tolist()
        confidence = float(self.details.rows["confidence"][number])
        word, phones, syllables = self.details.texts(number)
        labels = self.labels
        return Pronunciation.of(word, phones, syllables, labels[source], confidence, labels[flag])

    def _are_new(self, numbers: Ints) -> Bools:
        self.rows = with_room(self.rows, len(self.words))
        are_new: Bools = self.rows["source"][numbers] == 0
        return are_new

    def _fill(self, new: Ints, answers: Answers) -> None:
        flags = answers.flag
        if APPROXIMATED in flags:
            strings = self.words.strings
            flags = [
                None if flag == APPROXIMATED and strings[at].lower() in self._unflagged else flag
                for at, flag in zip(new.tolist(), flags, strict=True)
            ]
        phonemes = [phones.replace(" ", self.notation.phone_separator) for phones in answers.phones]
        offsets = offsets_in(phonemes) + self._phonemes_size
        self._phonemes_size = int(offsets[-1])
        self.phonemes = with_room(self.phonemes, self._phonemes_size)
        self.phonemes[offsets[0] : offsets[-1]] = code_points("".join(phonemes))
        rows = np.empty(len(new), _ROW)
        rows["start"], rows["end"] = offsets[:-1], offsets[1:]
        rows["source"] = self._labelled([source or _NO_SOURCE for source in answers.source])
        rows["flag"] = self._labelled(flags)
        self.rows[new] = rows
        if self._request.details:
            self.details.add(new, self.lower_case(new), answers)

    def lower_case(self, numbers: Ints) -> list[str]:
        return list(map(self._lower, picked(self.words.strings, numbers.tolist())))

    def _answer_readings(self, words: list[str], readings: list[Reading | None]) -> Answers:
        given = [self._spaced(own.phones) if own and own.phones else None for own in readings]
        answers = self._pronouncer.answer(words, self._request, given)
        is_closed = self.notation.drop_unspoken and any(given)
        symbols = self._pronouncer.notator(self.notation).symbols | {" "} if is_closed else None
        for at, reading in enumerate(readings):
            if reading:
                answers.source[at] = reading.source or answers.source[at]
                if confidence := answers.probability[at]:
                    answers.probability[at] = confidence * reading.certainty
                if symbols and not symbols.issuperset(answers.phones[at]):
                    answers.phones[at], answers.flag[at] = "", UNKNOWN_SYMBOLS
        return answers

    def _spaced(self, phones: str) -> str:
        """Phones that were written without spaces are split into the model's own, if they fit."""
        runs = phones.split()
        return " ".join(runs if len(runs) > 1 else self._phone.findall(runs[0]))

    @cached_property
    def _phone(self) -> regex.Pattern[str]:
        own = {phone.lstrip(STRESS_MARKS) for phone in self._pronouncer.manifest.phones} - {""}
        known = "|".join(map(regex.escape, sorted(own, key=len, reverse=True)))
        return regex.compile(rf"[{STRESS_MARKS}]?(?:{known}|.)(?:[\u0361\u035c].|[\p{{M}}ːˑ])*")

    def _labelled(self, names: Sequence[str | None]) -> list[int]:
        number_of = {name: self.label(name) for name in set(names)}
        return list(map(number_of.__getitem__, names))
