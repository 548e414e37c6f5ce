"""The most accurate engine: the ensemble, with recurrent networks that read the whole word."""

from lafal.engines.neural.engine import Neural

__all__ = ["Neural"]
