"""Lines to phonemes: their chunks, their words, and what is gathered from them."""
