"""Takes words through their stages: respelling, the sources, notation."""

cimport cython

from lafal.words.queries cimport Query, pointed

from lafal.lexicon.spellings import POINT
from lafal.limits import MAX_WORD_LETTERS
from lafal.words.answers import SILENT, STRAY_SIGN, Answers
from lafal.words.variants import in_sequence, limited, rewritten


@cython.final
cdef class Stages:
    """The way of any word, for one model and one request."""

    cdef readonly object request
    cdef object _sources, _notator
    cdef bint _needs_syllables, _weighs

    def __cinit__(self, request, sources, notator):
        self.request, self._sources, self._notator = request, sources, notator
        self._needs_syllables = request.details or notator.needs_syllables
        self._weighs = request.weighs

    def answer(self, model, words, given_phones, Py_ssize_t first_position):
        cdef Query query
        cdef list queries = [Query(key) for key in model.alphabet.keys(words)]
        cdef Py_ssize_t at
        for at, query in enumerate(queries):
            query.written = words[at]
            query.given_phones = given_phones[at] if given_phones else None
        cdef list asked = self._respell(model, queries)
        self._ask_sources(model, asked)
        for query in asked:
            if query.settled:
                query.variants = _settled(model, query)
        if self._notator.rewrites:
            self._notator(asked)
        for query in queries:
            if query.parts is not None:
                self._join_parts(query)
        return self._rows(model, queries, first_position)

    cdef list _respell(self, model, list queries):
        """What the sources are asked: each word, or its parts if it is not in the model's letters.
        A word that a lexicon lists, or that came with its phones, may be spelled in any way."""
        cdef Query query, part
        cdef list asked = []
        cdef Py_ssize_t longest = MAX_WORD_LETTERS
        lookup, is_readable = self.request.lookup, model.letters.issuperset
        if model.language.mended:
            for row, mended in model.language.mended([query.key for query in queries]).items():
                query = queries[row]
                if not (query.given_phones or model.is_listed(query.key, lookup)):
                    query.key, query.flag = mended.word, None if mended.is_possible else STRAY_SIGN
        for query in queries:
            is_plain = 0 < len(query.key) <= longest and is_readable(query.key)
            if is_plain or query.given_phones or model.is_listed(query.key, lookup):
                asked.append(query)
                continue
            parts, flag = model.respelled(query.key, lookup)
            query.parts, query.flag = [], flag or query.flag
            for key, points, settled in parts:
                part = Query(key, points)
                part.settled = settled
                query.parts.append(part)
            asked += query.parts
        if self.request.pointed:
            for query in asked:
                query.given_points = query.given_points or query.key
        return asked

    cdef _ask_sources(self, model, list queries):
        """Each word goes to the first source that answers it."""
        cdef Query query
        for source in self._sources:
            if not queries:
                break
            source.find(queries, self.request)
            answered = [query for query in queries if query.variants is not None]
            if answered:
                queries = [query for query in queries if query.variants is None]
                name = source.name
                for query in answered:
                    query.source = name
                if self._needs_syllables:
                    _find_syllables(model, answered)

    cdef _join_parts(self, Query query):
        cdef Query part
        gap = f" {POINT} " if self.request.notation.syllable_breaks else " "
        variants = [part.variants for part in query.parts]
        query.variants = in_sequence(variants, gap, self.request.nbest)
        syllables = [part.syllables for part in query.parts if part.syllables]
        query.syllables = POINT.join(syllables) or None
        # A word is as doubtful as its most doubtful part, whose source is asked latest.
        names = {part.source for part in query.parts}
        for source in self._sources:
            if source.name in names:
                query.source = source.name

    cdef _rows(self, model, list queries, Py_ssize_t first_position):
        cdef Query query
        cdef Py_ssize_t position, nbest = self.request.nbest
        cdef bint details = self.request.details
        cdef list positions = [], runs = [], sources = [], flags = [], shares = [], syllables = []
        for position, query in enumerate(queries, first_position):
            if nbest > 1 or len(query.variants) > 1:
                query.variants = limited(query.variants, nbest, self.request.mass)
            for phones, share in query.variants:
                positions.append(position)
                runs.append(phones)
                sources.append(query.source)
                flags.append(query.flag if phones or not query.source else SILENT)
                shares.append(share if self._weighs and query.source else None)
                syllables.append(query.syllables if details else None)
        return Answers(positions, model.alphabet.written(runs), sources, flags, shares, syllables)


cdef _find_syllables(model, list queries):
    """As `ber.a.ngin`: as given, else as the source has them, else by the model's points.
    A word that is spelled with a dot, or came with its phones in odd letters, shows none."""
    cdef Query query
    found = pointed(model, queries).pointed() if model.syllabifier else [None] * len(queries)
    for query, own in zip(queries, found):
        is_odd = query.given_phones and not model.letters.issuperset(query.key)
        if own is None or is_odd or "." in query.key:
            query.syllables = None
        elif query.given_points or not query.syllables:
            query.syllables = own


cdef list _settled(model, Query part):
    """Gives letters such as `é` the phone that their mark stands for."""
    runs = [run for run, _ in part.variants]
    trailing = model.language.trailing_phones
    for rank, classes in enumerate(model.letter_classes([part.key] * len(runs), runs)):
        if classes:
            for letter, phone in part.settled:
                after = [other for other in classes[letter].split() if other in trailing]
                classes[letter] = " ".join([phone, *after])
            runs[rank] = " ".join(filter(None, classes))
    return rewritten(part.variants, runs)
