"""Learned rewrite rules of any length (Dermatas and Kokkinakis)."""

from lafal.engines.rewrite.engine import Rewrite

__all__ = ["Rewrite"]
