"""The distinct words of a text, each pronounced once."""

cimport cython

from collections import namedtuple

from lafal.words.answers import APPROXIMATED, ENGINE, UNKNOWN_SYMBOLS, Answers
from lafal.words.notation import STRESS_MARKS

# A word as it is read in one place: with its phones if the text settles them, a factor on its
# confidence, and its source unless the phones were written inline.
Reading = namedtuple("Reading", "word phones certainty source", defaults=[None])


@cython.final
@cython.no_gc
cdef class Word:
    """A word as it is spoken. One without text stands for a token that has only a flag."""

    cdef str part(self, int which):
        start, end = self.bounds[which], self.bounds[which + 1]
        return self.texts[start:end].decode("utf-8", "surrogatepass")


@cython.final
cdef class Vocabulary:
    """Words by their `form_in_text`, and readings. A word never changes once it is pronounced."""

    def __cinit__(self, pronouncer, request, unflagged, homographs):
        """`unflagged` words are written with marked letters on purpose."""
        self.words = {}
        self._pronouncer, self._request = pronouncer, request
        self._unflagged, self._homographs = unflagged, homographs

    cdef Word word(self, str form):
        cdef Word word = self.words.get(form)
        if word is None:
            word = self.words[form] = Word.__new__(Word)
            word.text, word.is_homograph = form, form in self._homographs
            self.characters += len(form)
        return word

    cdef Word reading(self, reading):
        cdef Word word = self.word(f"\0{tuple(reading)}")  # which no word can be
        word.text, word.reading = reading.word, reading
        return word

    cdef Word unspoken(self, str flag):
        cdef Word word = self.word(f"\0{flag}")
        word.text, word.texts, word.flag, word.is_asked = "", b"", flag, True
        return word

    cdef pronounce(self, list new):
        """With one call to the model. Gives what another vocabulary can `learn`."""
        cdef Word word
        texts = [word.text for word in new]
        readings = [word.reading for word in new]
        if any(readings):
            answers = self._answer_readings(texts, readings)
            texts = ["" if own else text for text, own in zip(texts, readings)]
        else:
            answers = self._pronouncer.answer(texts, self._request)
        self._fill(new, answers)
        return texts, answers

    def learn(self, texts, answers):
        """Takes over what a vocabulary of the same model and request has worked out."""
        self._fill([self.word(text) if text else None for text in texts], Answers(*answers))

    cdef _fill(self, list words, answers):
        cdef Word word
        cdef str phones, separator = self._request.notation.phone_separator
        cdef bint details = self._request.details
        lower = self._pronouncer.alphabet.lower
        for word, phones, source, flag, confidence, syllables in zip(words, *answers[1:]):
            if word is None or word.texts is not None:
                continue
            if flag == APPROXIMATED and word.text.lower() in self._unflagged:
                flag = None
            word.is_asked, word.is_from_engine = True, source == ENGINE
            word.source, word.flag, word.confidence = source, flag, confidence or 0
            texts = _encoded(phones.replace(" ", separator))
            word.bounds[PHONEMES + 1] = len(texts)
            if details:
                for which, text in enumerate((lower(word.text), phones, syllables or ""), SPELLING):
                    texts += _encoded(text)
                    word.bounds[which + 1] = len(texts)
            word.texts = texts

    def _answer_readings(self, words, readings):
        given = [self._spaced(own.phones) if own and own.phones else None for own in readings]
        answers = self._pronouncer.answer(words, self._request, given)
        notation = self._request.notation
        is_closed = notation.drop_unspoken and any(given)
        symbols = self._pronouncer.notator(notation).symbols | {" "} if is_closed else None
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

            own = {phone.lstrip(STRESS_MARKS) for phone in self._pronouncer.manifest.phones} - {""}
            known = "|".join(map(regex.escape, sorted(own, key=len, reverse=True)))
            marks = r"(?:[\u0361\u035c].|[\p{M}ːˑ])*"
            self._phone = regex.compile(f"[{STRESS_MARKS}]?(?:{known}|.){marks}")
        return " ".join(self._phone.findall(runs[0]))


cdef bytes _encoded(str text):
    return text.encode("utf-8", "surrogatepass")
