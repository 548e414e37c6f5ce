"""A language's own table of context rules, which needs no training."""

from lafal.engines.rules.engine import Rules

__all__ = ["Rules"]
