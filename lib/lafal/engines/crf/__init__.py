"""A linear-chain conditional random field over written units."""

from lafal.engines.crf.engine import Crf

__all__ = ["Crf"]
