"""From words to their rival pronunciations, costed by the networks and the n-grams."""

cimport cython
from libc.stdint cimport int16_t, int32_t, int64_t
from libc.string cimport memcmp, memcpy, memset

from lafal.engines.common.options cimport Choices, Filter
from lafal.engines.ensemble.decoding cimport Beam, Decoder, Partial
from lafal.engines.ensemble.features cimport HISTORY_TEMPLATES, MOST_TEMPLATES, Describer
from lafal.engines.ensemble.network cimport FIRST, Network
from lafal.engines.ensemble.paths cimport Path, Paths
from lafal.lexicon.spellings cimport Spellings, Word
from lafal.native cimport Readied, scratch

COST_UNIT = 1 / 16  # N-gram costs are in these steps, which store small and add up exactly.
# One network sees only the spelling; the two judges also see the classes to the left, or right.
NETWORKS = ("network-plain", "network-left", "network-right")

cdef double JUDGED_LEAD = 0.7  # the judges are not asked when a path leads by this many margins
cdef double SILENCE_COST = 100  # a word is left without phones only if there is no other way


cdef struct Work:  # on one word
    Choices choices
    int32_t* features  # [letter, template]
    float* costs  # of each option, by the plain network
    Beam beam
    int32_t* histories  # [path, template], at one letter
    float* judged  # [path, option], at one letter


@cython.final
cdef class Members(Readied):
    """All of an ensemble but its settler."""

    cdef readonly Describer describer
    cdef readonly Filter filter
    cdef Network plain, left, right
    cdef Decoder decoder

    def __cinit__(self, buffers, prefix=""):
        cdef Network network
        self.describer, self.decoder = Describer(buffers, prefix), Decoder(buffers, prefix)
        self.filter = self.describer.filter
        self.require(self.decoder.shard_count == self.filter.shard_count, "forward")
        networks = [Network(buffers, f"{prefix}{name}.") for name in NETWORKS]
        self.plain, self.left, self.right = networks
        for network in networks:
            end = self.describer.templates if network is self.plain else -1
            network.require(
                network.feature_count == self.describer.first_features[end], "embedding"
            )
            network.require(network.shard_count == self.filter.shard_count, "output")

    def propose(self, Spellings words not None, weights, int width, double margin):
        """Up to `width` paths for each word, none dearer than its best by `margin`."""
        cdef Paths paths = Paths(words, self.filter)
        cdef list held = []
        cdef Work work = self.room(held, words, width)
        cdef double plain_weight = weights.plain, history_weight = weights.history
        cdef Py_ssize_t at, path, first
        cdef Word word
        work.beam.margin, work.beam.weight = margin, weights.ngrams * COST_UNIT
        with nogil:
            for at in range(words.count):
                word, first = words.word(at), paths.rows.size
                self.weigh(&word, &work)
                for path in range(self.decoder.search(&work.choices, work.costs, &work.beam)):
                    self.lay_out(&work, path, paths, paths.add(at, word.size))
                if paths.is_close(first, paths.rows.size, JUDGED_LEAD * margin):
                    for path in range(first, paths.rows.size):
                        paths.path(path).cost += (plain_weight - 1) * paths.path(path).plain_cost
                    self.judge(self.left, -1, history_weight, &work, paths, first)
                    self.judge(self.right, 1, history_weight, &work, paths, first)
        return paths

    def option_costs(self, Spellings words not None):
        """What each option of each letter costs by the plain network."""
        cdef list held = [], costs = []
        cdef Work work = self.room(held, words, 1)
        cdef Py_ssize_t at, option
        cdef Word word
        for at in range(words.count):
            word = words.word(at)
            self.weigh(&word, &work)
            costs += [work.costs[option] for option in range(work.choices.starts[word.size])]
        return costs

    cdef Work room(self, list held, Spellings words, Py_ssize_t width) except *:
        cdef Work work
        if width < 1:
            raise ValueError(width)
        work.choices = self.filter.room(held, words)
        work.features = <int32_t*>scratch(held, 4 * MOST_TEMPLATES, words.longest)
        work.costs = <float*>scratch(held, 4 * self.filter.most_options, words.longest)
        work.beam.width = width
        work.beam.trellis = <Partial*>scratch(held, sizeof(Partial) * width, words.longest + 1)
        work.beam.options = <int32_t*>scratch(held, 4 * width, words.longest)
        work.beam.costs = <double*>scratch(held, 8, width)
        work.histories = <int32_t*>scratch(held, 4 * HISTORY_TEMPLATES, width)
        work.judged = <float*>scratch(held, 4 * self.filter.most_options, width)
        return work

    cdef int weigh(self, const Word* word, Work* work) except -1 nogil:
        """Finds each letter's options, its features, and what the plain network makes of them."""
        cdef int16_t[FIRST] sums
        cdef Py_ssize_t at
        cdef int first, count
        cdef int32_t* features
        self.filter.choose_known(word, &work.choices)
        for at in range(word.size):
            if work.choices.starts[at + 1] - work.choices.starts[at] > 1:
                features = work.features + at * MOST_TEMPLATES
                self.describer.describe(word, &work.choices, at, -1, features)
                self.plain.expect(features, self.describer.templates)
        for at in range(word.size):
            first, features = work.choices.starts[at], work.features + at * MOST_TEMPLATES
            count, work.costs[first] = work.choices.starts[at + 1] - first, 0
            if count > 1:
                memset(sums, 0, sizeof(sums))
                self.plain.embed(sums, features, self.describer.templates)
                self.plain.weigh(sums, work.choices.shards + first, count, work.costs + first)
        return 0

    cdef void lay_out(
        self, const Work* work, Py_ssize_t rank, Paths paths, Path* path
    ) noexcept nogil:
        cdef const int32_t* options = work.beam.options + rank * work.choices.size
        cdef const int64_t* phones = self.filter.join.starts
        cdef int32_t* shards = paths.shards_of(path)
        cdef bint sounds = False
        cdef int at
        for at in range(work.choices.size):
            shards[at] = work.choices.shards[options[at]]
            sounds |= phones[shards[at]] < phones[shards[at] + 1]
            path.plain_cost += work.costs[options[at]]
        path.cost = work.beam.costs[rank] + (0 if sounds else SILENCE_COST)

    cdef void judge(
        self, Network network, int side, double weight, Work* work, Paths paths, Py_ssize_t first
    ) noexcept nogil:
        """Charges a word's paths, the last ones, by a network that reads their choices on one side.
        Paths with the same history are weighed once, and what all would pay alike is left out."""
        cdef int16_t[FIRST] spelled, sums
        cdef Py_ssize_t at, path, like, count = paths.rows.size - first, size = work.choices.size
        cdef const int32_t* chosen = work.beam.options
        cdef int32_t* history
        cdef float* costs
        cdef int start, options
        cdef bint differ
        for at in range(size):
            start, differ = work.choices.starts[at], False
            options = work.choices.starts[at + 1] - start
            for path in range(count if options > 1 else 0):
                history = work.histories + path * HISTORY_TEMPLATES
                self.describer.look_aside(
                    paths.shards_of(paths.path(first + path)), size, at, side, history
                )
                differ |= chosen[path * size + at] != chosen[at] or not _same(work, path, 0)
            if not differ:
                continue
            memset(spelled, 0, sizeof(spelled))
            network.embed(spelled, work.features + at * MOST_TEMPLATES, self.describer.templates)
            for path in range(count):
                like = 0
                while not _same(work, path, like):
                    like += 1
                costs = work.judged + like * options
                if like == path:
                    memcpy(sums, spelled, sizeof(sums))
                    history = work.histories + path * HISTORY_TEMPLATES
                    network.embed(sums, history, HISTORY_TEMPLATES)
                    network.weigh(sums, work.choices.shards + start, options, costs)
                paths.path(first + path).cost += weight * costs[chosen[path * size + at] - start]


cdef inline bint _same(const Work* work, Py_ssize_t path, Py_ssize_t other) noexcept nogil:
    return not memcmp(
        work.histories + path * HISTORY_TEMPLATES,
        work.histories + other * HISTORY_TEMPLATES,
        4 * HISTORY_TEMPLATES,
    )
