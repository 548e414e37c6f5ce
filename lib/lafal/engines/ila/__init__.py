"""The inductive learning algorithm: the baseline that the 2019 PNNR paper compares with."""

from lafal.engines.ila.engine import Ila

__all__ = ["Ila"]
