"""Lines to phonemes: the tokenizer, the vocabulary, and what is gathered from them."""
