"""A word on its way through the stages, and what the analyser and the engine make of some."""

cimport cython

from lafal.lexicon.spellings import Spellings
from lafal.words.points import with_given_points, with_points


@cython.final
@cython.no_gc
cdef class Query:
    """What is known of one word so far. Its stub says what each field holds."""

    def __cinit__(self, str key not None, str given_points=None):
        self.key, self.written, self.given_points = key, key, given_points


cdef analysed(model, list queries):
    """Gives the lexicon's words that lie inside these. Their points are kept for later stages."""
    cdef Query query
    words, known = model.analyser(Spellings([query.key for query in queries]))
    if model.manifest.syllabifier != "learned":
        _keep(queries, words)
    return known


cdef pointed(model, list queries):
    """With the points that were given, and elsewhere with the model's own."""
    cdef Query query
    given = [query.given_points for query in queries]
    words = (<Query>queries[0]).batch
    if words is not None and all([query.batch is words for query in queries]):
        if len(words) > len(queries):
            words = words.only([query.row for query in queries])
    elif model.language.morphology and model.manifest.syllabifier != "learned":
        analysed(model, queries)
        words = (<Query>queries[0]).batch
    else:
        keys = [query.key for query in queries]
        return _keep(queries, with_points(keys, given, model.syllabifier))
    return with_given_points(words, given) if any(given) else words


cdef _keep(list queries, words):
    cdef Query query
    cdef Py_ssize_t row
    for row, query in enumerate(queries):
        query.batch, query.row = words, row
    return words


cpdef engine_input(model, list queries):
    """As the engine was trained to see words: with points, or without."""
    cdef Query query
    if model.manifest.points == "none":
        return Spellings([query.key for query in queries])
    return pointed(model, queries)


cpdef list guesses(model, list queries, Py_ssize_t count):
    """The engine's likeliest variants. With a `count` of 0, its best and no probability."""
    if not queries:
        return []
    words = engine_input(model, queries)
    if not count:
        return [[(phones, 1.0)] for phones in model.engine.best(words)]
    rows, runs, probabilities = model.engine.ranked(words, count)
    cdef list variants = [[] for _ in queries]
    for row, phones, probability in zip(rows.tolist(), runs, probabilities.tolist()):
        (<list>variants[row]).append((phones, probability))
    return variants
