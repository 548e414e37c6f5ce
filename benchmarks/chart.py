"""Draws the README's chart from the figures in docs/accuracy.md and docs/speed.md:
python benchmarks/chart.py"""

import re
from pathlib import Path

from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, StrMethodFormatter

DOCS = Path(__file__).parents[1] / "docs"
TOOLS = ("Lafal", "sea-g2p", "indo-g2p", "espeak-ng")


def first_figure(page: str, tool: str) -> float:
    """In the first row of a table that names the tool in its first cell."""
    row = re.search(
        rf"(?m)^\| [^|]*{tool}[^|]*\| \**([0-9][0-9,.]*)", (DOCS / page).read_text("utf-8")
    )
    return float(row[1].replace(",", ""))


def main() -> None:
    figure = Figure((6.4, 3.6), layout="constrained")
    axes = figure.subplots()
    for tool in TOOLS:
        point = first_figure("speed.md", tool), first_figure("accuracy.md", tool)
        axes.plot(*point, "o", color="#c2410c" if tool == "Lafal" else "#64748b", markersize=9)
        axes.annotate(tool, point, (0, 9), textcoords="offset points", ha="center")
    axes.set(xscale="log", xlabel="Tokens a second, on one core", ylabel="Tokens wrong, %")
    axes.set_title("Indonesian text: lower and further right is better", loc="left")
    axes.margins(0.15)
    axes.set_ylim(bottom=0)
    axes.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
    axes.minorticks_off()
    axes.xaxis.set_major_formatter(StrMethodFormatter("{x:,.0f}"))
    axes.spines[["top", "right"]].set_visible(False)
    figure.savefig(DOCS / "images/peers.png", dpi=110, metadata={"Software": None})


if __name__ == "__main__":
    main()
