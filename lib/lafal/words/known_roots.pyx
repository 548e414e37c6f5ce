"""An affixed form of a known word sounds, inside its affixes, as that word does."""

cimport cython

from lafal.words.queries cimport Query, analysed, guesses

from lafal.errors import damaged_part
from lafal.lexicon.spellings import Spellings
from lafal.words.answers import ENGINE
from lafal.words.variants import rewritten, scaled

cdef Py_ssize_t SPARE_GUESSES = 4


@cython.final
@cython.no_gc
cdef class _Root:
    """A known word inside another."""

    cdef Query form
    cdef object lexicon, row
    cdef str phones
    cdef Py_ssize_t start  # where it begins in the affixed form
    cdef Py_ssize_t lost  # letters that a prefix swallowed

    cdef str key(self):
        return self.lexicon.columns.key[self.row]


@cython.final
cdef class KnownRoots:
    """The source for affixed forms: the engine's guess, with the root's own sounds put in."""

    name = ENGINE
    cdef object _model

    def __cinit__(self, model):
        self._model = model

    def find(self, list words, request):
        cdef _Root root
        roots = self._roots(words)
        if not roots:
            return
        count = request.nbest * request.weighs
        changed = self._guess(roots, count)
        if count:
            # Guesses that differ only inside the root become one, so more must fill the list.
            self._guess(changed, count + SPARE_GUESSES)
            for root in roots:
                root.form.variants = scaled(root.form.variants, self._certainty(root))

    def root_of(self, key):
        roots = self._roots([Query(key)])
        return (<_Root>roots[0]).key() if roots else None

    cdef list _roots(self, list words):
        """The likeliest root of each word that has one. A user's word is preferred."""
        cdef Query word
        cdef list roots = [None] * len(words)
        model = self._model
        if model.user_entries:
            stems = model.user_stemmer(Spellings([word.key for word in words]))
            _fill(roots, words, model.user_lexicon, stems)
        _fill(roots, words, model.lexicon, analysed(model, words))
        return [root for root in roots if root is not None]

    cdef _certainty(self, _Root root):
        """In a model that records its doubts, a form is no surer than its root."""
        model = self._model
        if not model.certainty or root.lexicon is not model.lexicon:
            return 1.0
        key = root.key()
        return root.lexicon.variants(root.row, key)[0][1] * model.certainty.get(key, 1.0)

    cdef list _guess(self, list roots, Py_ssize_t count):
        """Answers with guesses that hold their roots' sounds. Gives the roots that changed one."""
        cdef _Root root
        cdef list differing = [], keys = [], runs = [], variants
        guessed = guesses(self._model, [root.form for root in roots], count)
        for root, variants in zip(roots, guessed):
            root.form.variants = variants
            sounds = root.phones.partition(" ")[2] if root.lost else root.phones
            for phones, _ in variants:
                if f" {sounds} " not in f" {phones} ":
                    differing.append((root, phones))
                    keys += root.form.key, root.key()
                    runs += phones, root.phones
        if not differing:
            return []
        aligned, mended, changed = self._model.letter_classes(keys, runs), {}, []
        for (root, phones), word, own in zip(differing, aligned[::2], aligned[1::2]):
            if word and own:
                spliced = self._spliced(root, word, own)
                mended.setdefault(root, {})[phones] = " ".join(filter(None, spliced))
        for root, new in mended.items():
            variants = root.form.variants
            root.form.variants = rewritten(variants, [new.get(old, old) for old, _ in variants])
            if root.form.variants != variants:
                changed.append(root)
        return changed

    cdef list _spliced(self, _Root root, list word, list own):
        """The classes of a word's letters, with the root's `own` in place of its guessed ones."""
        key, end = root.form.key, root.start + len(own) - root.lost
        spliced = [*word[: root.start], *own[root.lost :], *word[end:]]
        language = self._model.language
        vowels = language.letter_groups.vowels if language.letter_groups else ""
        if end < len(key) and key[end] in vowels:  # The suffix has a say: anaʔ, but anakan.
            joint = [
                phone for phone in word[end - 1].split()[1:] if phone in language.trailing_phones
            ]
            if key[end - 1] in vowels:
                spliced[end - 1] = " ".join(filter(None, [own[-1], *joint]))
            elif own[-1] in language.trailing_phones:
                spliced[end - 1] = word[end - 1]
        return spliced


cdef _fill(list roots, list words, lexicon, stems):
    """Gives each word that has no root yet the first of its stems."""
    cdef _Root root
    cdef Py_ssize_t split, word
    owners, rows, starts, _, lost = stems
    for split, word in enumerate(owners.tolist()):
        if roots[word] is None:
            if not 0 <= rows[split] < len(lexicon.columns.phones):
                raise damaged_part("analyser")
            root = roots[word] = _Root.__new__(_Root)
            root.form, root.lexicon, root.row = words[word], lexicon, rows[split]
            root.phones = lexicon.columns.phones[root.row] or ""
            root.start, root.lost = starts[split], lost[split]
