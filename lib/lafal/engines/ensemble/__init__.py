"""The default engine: joint n-grams, three small networks and PNNR, weighing the same options."""

from lafal.engines.ensemble.engine import Ensemble

__all__ = ["Ensemble"]
