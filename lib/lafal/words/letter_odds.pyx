"""How foreign a word looks, by a weight for each of its runs of letters."""

cpdef enum:
    RUN = 4
    SYMBOLS = 27  # a to z, and 0 for a word's edge or any other character
    STEPS = 16  # Weights are stored as whole steps, of which so many make 1.


def log_odds(const unsigned char[::1] weights, str word not None):
    """That a word is foreign. Each weight is a signed byte."""
    cdef Py_ssize_t at, run = 0, total = 0, endings = <int>SYMBOLS * SYMBOLS * SYMBOLS
    cdef int code
    for at in range(len(word) + <int>RUN - 1):
        code = <Py_UCS4>word[at] if at < len(word) else 0
        run = run % endings * <int>SYMBOLS + (code - 96 if c"a" <= code <= c"z" else 0)
        total += <signed char>weights[run]
    return total / <double><int>STEPS
