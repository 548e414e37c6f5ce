"""The pseudo nearest neighbour rule (Suyanto and others, 2016), with syllable points (2019)."""

from lafal.engines.pnnr.engine import Pnnr

__all__ = ["Pnnr"]
