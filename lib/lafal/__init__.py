"""Spelling to phonemes."""
