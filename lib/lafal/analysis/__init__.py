"""The results of `lafal experiment`, as DataFrames and Matplotlib figures.

>>> from lafal import analysis
>>> predictions = analysis.read_predictions("out/quick")
>>> analysis.errors_by_letter(predictions[predictions.method == "PNNR"])
"""

from lafal.analysis.breakdowns import (
    confusion_matrix,
    errors_by_length,
    errors_by_letter,
    errors_by_prefix,
)
from lafal.analysis.plots import plot_confusions, plot_curves, plot_methods
from lafal.analysis.result_folder import read_predictions, read_scores
from lafal.analysis.statistics import compare_methods, paired_tests

__all__ = [
    "compare_methods",
    "confusion_matrix",
    "errors_by_length",
    "errors_by_letter",
    "errors_by_prefix",
    "paired_tests",
    "plot_confusions",
    "plot_curves",
    "plot_methods",
    "read_predictions",
    "read_scores",
]
