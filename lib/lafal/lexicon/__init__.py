"""Lexicon entries, their file formats, and the alignment of letters with phones."""
