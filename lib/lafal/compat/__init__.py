"""Lafal behind the interface of `phonemizer`, so that a recipe changes only its import.

>>> from lafal.compat import phonemize
>>> phonemize(["Satu, dua.", "", "Lima"], language="id", strip=True)
['satu dua', 'lima']
"""

from lafal.compat.backend import EspeakBackend, phonemize
from lafal.compat.separator import Separator

__all__ = ["EspeakBackend", "Separator", "phonemize"]
