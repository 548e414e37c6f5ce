"""The distinct words of a text, each pronounced once."""

cimport cython
from libc.limits cimport INT_MAX
from libc.string cimport memcpy

import json
from collections import namedtuple
from functools import lru_cache

from lafal.words.answers import APPROXIMATED, UNKNOWN_SYMBOLS
from lafal.words.notation import STRESS_MARKS

# A word as it is read in one place: with its phones if the text settles them, a factor on its
# confidence, and its source unless the phones were written inline.
Reading = namedtuple("Reading", "word phones certainty source", defaults=[None])
cdef str READING = "\0reading "  # begins the key that holds one, which no word can be


@cython.final
cdef class Vocabulary:
    """Numbers words by their `form_in_text`. A word never changes once it is pronounced."""

    def __cinit__(self, pronouncer, request, unflagged, homographs):
        """`unflagged` words are written with marked letters on purpose."""
        self.table, self.texts, self.labels = StringTable(sizeof(Word)), Buffer(), [None]
        self.pronouncer, self.request, self._unflagged = pronouncer, request, unflagged
        self.has_details = request.details
        for form in homographs:
            number = self.number(form)
            self.word(number).is_homograph = True

    cdef uint32_t number(self, str form) except 0:
        return self.table.number_of(form, 0, len(form))

    cdef uint32_t reading(self, reading) except 0:
        return self.number(_key(reading))

    cdef uint32_t unspoken(self, flag) except 0:
        cdef uint32_t number = self.number(f"\0{flag}")
        cdef uint8_t label = self.label(flag)
        self.word(number)[0] = Word(0, 0, 0, NO_WORD, True, False, 0, label)
        return number

    cdef uint8_t label(self, name) except? 255:
        """Of a source or a flag, of which there are few."""
        if name not in self.labels:
            self.labels.append(name)
        return self.labels.index(name)

    cdef str text(self, uint32_t number):
        text = self.table.string(number)
        return _reading(text).word if text.startswith(READING) else text

    cdef const char* details(self, uint32_t number, Details* details) except NULL:
        """Of a word that has phonemes. Gives where their texts begin."""
        if not self.has_details:
            raise ValueError("the reader was not asked for details")
        cdef const char* start = self.texts.data + self.word(number).start + self.word(number).size
        memcpy(details, start, sizeof(Details))
        return start + sizeof(Details)

    cdef pronounce(self, list numbers):
        """With one call to the model."""
        cdef list runs, sources, flags, confidences, syllables
        cdef list texts = [self.table.string(number) for number in numbers]
        cdef list readings = [_reading(own) if own.startswith(READING) else None for own in texts]
        cdef str separator = self.request.notation.phone_separator
        cdef Py_ssize_t row, at
        cdef Details details
        cdef Word word
        if any(readings):
            texts = [own.word if own else text for text, own in zip(texts, readings)]
            answers = self._answer_readings(texts, readings)
        else:
            answers = self.pronouncer.answer(texts, self.request)
        _, runs, sources, flags, confidences, syllables = answers
        for row, number in enumerate(numbers):
            word, flag = self.word(number)[0], flags[row]
            if flag is not None and flag == APPROXIMATED and texts[row].lower() in self._unflagged:
                flag = None
            word.source, word.flag = self.label(sources[row]), self.label(flag)
            word.start = self.texts.size
            word.size = _add(self.texts, (<str?>runs[row]).replace(" ", separator))
            if self.has_details:
                own = self.pronouncer.alphabet.lower(texts[row]), runs[row], syllables[row] or ""
                details.confidence = confidences[row] or 0
                self.texts.extend(sizeof(Details))
                for at in range(3):
                    details.sizes[at] = _add(self.texts, own[at])
                memcpy(self.texts.data + word.start + word.size, &details, sizeof(Details))
            word.full_size = <object>(self.texts.size - word.start)  # checked for overflow
            self.word(number)[0] = word

    cdef int tell(self, uint32_t number, Buffer news) except -1:
        """Writes a word for a vocabulary of the same model and request to `hear`."""
        cdef Word* word = self.word(number)
        self.table.tell(number, news)
        news.add(word, sizeof(Word))
        return news.add(self.texts.data + word.start, word.full_size)

    cdef uint32_t hear(self, Buffer news, bytes labels) except 0:
        """`labels` has our own for each of the teller's."""
        cdef uint32_t number = self.table.hear(news)
        cdef Word word
        memcpy(&word, news.take(sizeof(Word)), sizeof(Word))
        texts = news.take(word.full_size)
        if word.is_asked and not self.word(number).is_asked:
            word.source, word.flag = labels[word.source], labels[word.flag]
            word.start = self.texts.size
            self.texts.add(texts, word.full_size)
            self.word(number)[0] = word
        return number

    def _answer_readings(self, words, readings):
        given = [self._spaced(own.phones) if own and own.phones else None for own in readings]
        answers = self.pronouncer.answer(words, self.request, given)
        notation = self.request.notation
        is_closed = notation.drop_unspoken and any(given)
        symbols = self.pronouncer.notator(notation).symbols | {" "} if is_closed else None
        for at, reading in enumerate(readings):
            if reading:
                answers.source[at] = reading.source or answers.source[at]
                if answers.probability[at]:
                    answers.probability[at] *= reading.certainty
                if symbols and not symbols.issuperset(answers.phones[at]):
                    answers.phones[at], answers.flag[at] = "", UNKNOWN_SYMBOLS
        return answers

    def _spaced(self, phones):
        """Phones that were written without spaces are split into the model's own, if they fit."""
        runs = phones.split()
        if len(runs) > 1:
            return " ".join(runs)
        if self._phone is None:
            import regex

            own = {phone.lstrip(STRESS_MARKS) for phone in self.pronouncer.manifest.phones} - {""}
            known = "|".join(map(regex.escape, sorted(own, key=len, reverse=True)))
            marks = r"(?:[\u0361\u035c].|[\p{M}ːˑ])*"
            self._phone = regex.compile(f"[{STRESS_MARKS}]?(?:{known}|.){marks}")
        return " ".join(self._phone.findall(runs[0]))


@lru_cache(2000)
def _key(reading):
    return READING + json.dumps(reading, ensure_ascii=False)


cdef _reading(str key):
    return Reading(*json.loads(key[len(READING) :]))


cdef int _add(Buffer texts, str text) except -1:
    """Gives the size in UTF-8."""
    cdef Py_ssize_t start = texts.size
    texts.add_text(text, 0, len(text))
    if texts.size - start > INT_MAX:
        raise MemoryError
    return texts.size - start
