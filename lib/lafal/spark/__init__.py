"""Lafal on Spark: DataFrame in, DataFrame out."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from lafal.spark.frames.dataframes import phonemize, pronounce, register, syllabify

__all__ = ["phonemize", "pronounce", "register", "syllabify"]


def __getattr__(name: str) -> Any:
    """Imported on first use, so that the scripts that only look for Java start quickly."""
    if name not in __all__:
        raise AttributeError(f"module 'lafal.spark' has no attribute {name!r}")
    from lafal.spark.frames import dataframes

    return getattr(dataframes, name)
