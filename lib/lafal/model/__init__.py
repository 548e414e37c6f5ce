"""Training, storing and using models: user lexicon, then model lexicon, then engine."""
