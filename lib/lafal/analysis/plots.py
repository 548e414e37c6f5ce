"""Figures that belong to no window, so they suit a notebook, a file and the report alike."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from matplotlib import rc_context
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from lafal.evaluation.trials import NOISE

_STYLE: Any = {
    "text.parse_math": False,  # Users' names and phones are text, even with a $ in them.
    "text.usetex": False,
    "font.size": 9,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "axes.edgecolor": "#8a929c",
    "grid.color": "#e4e7eb",
    "legend.frameon": False,
}
_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#b88400", "#56b4e9", "#555555")
_NOISE_SIDES = {"test": "test words", "both": "training and test"}
_MOST_CLASSES = 11

Line = tuple[str, str, str, pd.DataFrame]  # label, colour, dashes and scores


@rc_context(_STYLE)
def plot_curves(scores: pd.DataFrame, names: Sequence[str] | None = None) -> Figure:
    """PER along each setting that was varied, and along noise; or along `names` only.

    Bold lines are over all folds, thin ones are single folds, and a ring marks the least PER.
    """
    names = curve_names(scores) if names is None else names
    width = min(len(names), 2) or 1
    height = -(-len(names) // width) or 1
    figure = Figure((4.8 * width + 1.6 * (width == 1), 3.1 * height + 0.3), layout="constrained")
    legend: dict[str, Artist] = {}
    for place, name in enumerate(names, 1):
        legend |= _draw_curves(figure.add_subplot(height, width, place), scores, name)
    if legend:
        figure.legend(
            list(legend.values()), list(legend), loc="outside upper center", ncols=width + 1
        )
    else:
        figure.text(0.5, 0.5, "No setting was varied", ha="center")
    return figure


def curve_names(scores: pd.DataFrame) -> list[str]:
    """In the order of the search, which the trials that lie on most curves show."""
    curves = sorted(scores["curves"], key=len, reverse=True)
    return list(dict.fromkeys(name for own in curves for name in own))


@rc_context(_STYLE)
def plot_methods(comparison: pd.DataFrame) -> Figure:
    """The table of `compare_methods`, as points with their intervals."""
    longest = max(len(name) for name in comparison.index)
    size = max(9.6, 6 + longest / 12), 0.8 + 0.32 * len(comparison)
    figure = Figure(size, layout="constrained")
    places = list(range(len(comparison)))
    colours = [_colour(place) for place in places]
    for axes, measure in zip(figure.subplots(1, 2, sharey=True), ("per", "wer"), strict=True):
        low, high = comparison[f"{measure}_low"], comparison[f"{measure}_high"]
        axes.hlines(places, low, high, colours, linewidth=2)
        axes.scatter(comparison[measure], places, color=colours, zorder=3)
        axes.set(xlabel=f"{measure.upper()} (%)", ylim=(len(places) - 0.5, -0.5))
        axes.set_yticks(places, comparison.index)
        axes.locator_params(axis="x", nbins=6)
        axes.grid(axis="x")
    return figure


@rc_context(_STYLE)
def plot_confusions(matrix: pd.DataFrame) -> Figure:
    """The most confused corner of a `confusion_matrix`."""
    top = matrix.head(_MOST_CLASSES)
    corner = top[top.sum().loc[top.any()].nlargest(_MOST_CLASSES).index]
    corner = corner[corner.any(axis="columns")]
    rows, columns = corner.shape
    figure = Figure((1.2 + 0.38 * columns, 0.9 + 0.28 * rows), layout="constrained")
    if corner.empty:
        figure.text(0.5, 0.5, "No errors", ha="center")
        return figure
    axes, counts = figure.add_subplot(), corner.to_numpy()
    shades = LogNorm(0.4, counts.max())
    axes.pcolormesh(np.ma.masked_equal(counts, 0), cmap="Blues", norm=shades)
    for row, column in np.argwhere(counts):
        ink = "white" if shades(counts[row, column]) > 0.6 else "black"
        text = str(counts[row, column])
        axes.text(column + 0.5, row + 0.5, text, color=ink, size=8, ha="center", va="center")
    axes.set_xticks(np.arange(columns) + 0.5, corner.columns)
    axes.set_yticks(np.arange(rows) + 0.5, corner.index)
    axes.set(xlabel="predicted", ylabel="reference", ylim=(rows, 0))
    axes.xaxis.set(ticks_position="top", label_position="top")
    axes.tick_params(length=0)
    axes.spines[:].set_visible(False)
    axes.hlines(range(rows + 1), 0, columns, _STYLE["grid.color"], linewidth=0.6)
    axes.vlines(range(columns + 1), 0, rows, _STYLE["grid.color"], linewidth=0.6)
    return figure


def _colour(method: int) -> str:
    return _COLOURS[method % len(_COLOURS)]


def _lines(scores: pd.DataFrame, name: str) -> list[Line]:
    lines: list[Line] = []
    for number, (method, own) in enumerate(scores.groupby("method", sort=False)):
        own = own.loc[[name in curves for curves in own["curves"]]]
        if name != NOISE and len(own):
            lines.append((str(method), _colour(number), "-", own))
        for (side, label), dashes in zip(_NOISE_SIDES.items(), ("--", ":"), strict=True):
            if name == NOISE and (own["noise_on"] == side).any():
                noisy = own[own["noise_on"].isna() | (own["noise_on"] == side)]
                lines.append((f"{method}, noise in {label}", _colour(number), dashes, noisy))
    return lines


def _draw_curves(axes: Axes, scores: pd.DataFrame, name: str) -> dict[str, Artist]:
    """Returns what the legend should show."""
    is_numeric = scores[name].dtype.kind in "if"
    legend: dict[str, Artist] = {}
    for label, colour, dashes, own in _lines(scores, name):
        values = own[name].astype(float if is_numeric else str)
        folds = own.assign(x=values).pivot(index="x", columns="fold", values="per")
        totals = own.groupby(values)[["edits", "phones"]].sum()
        per = 100 * totals["edits"] / totals["phones"]
        axes.plot(folds.index, folds, dashes, color=colour, linewidth=0.7, alpha=0.4)
        (legend[label],) = axes.plot(per, dashes, color=colour, linewidth=2, marker="o", ms=3.5)
        if name != NOISE:
            axes.plot(per.nsmallest(1), "o", ms=10, mfc="none", mec=colour)
    if scores[name].dtype.kind == "i":
        axes.xaxis.set_major_locator(MaxNLocator(10, integer=True, steps=[1, 2, 5, 10]))
    axes.set(xlabel="points moved (%)" if name == NOISE else name, ylabel="PER (%)")
    axes.grid(axis="y")
    return legend
