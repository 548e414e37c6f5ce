"""`report.html`: one page that needs no other file."""

import io
import warnings
from collections.abc import Iterator
from importlib.resources import files
from pathlib import Path
from typing import Any

import pandas as pd
from jinja2 import Environment, StrictUndefined
from markupsafe import Markup
from matplotlib import rc_context
from matplotlib.figure import Figure
from rapidfuzz.distance import Levenshtein

from lafal.analysis import breakdowns, plots
from lafal.analysis.result_folder import read_predictions, read_scores
from lafal.analysis.statistics import compare_methods, paired_tests
from lafal.evaluation.results import COUNTS, REPORT, read_manifest
from lafal.evaluation.trials import NOISE
from lafal.files.output import new_file

_MOST_WRONG_WORDS = 5000  # of each method; more would slow a browser down


def write_report(folder: Path) -> Path:
    scores, predictions = read_scores(folder), read_predictions(folder)
    comparison, trials = compare_methods(predictions), _trials(scores)
    tuned = [name for name in plots.curve_names(scores) if name != NOISE]
    methods = [
        _method(trials[trials["method"] == name], predictions[predictions["method"] == name])
        | comparison.loc[name].to_dict()
        for name in comparison.index
    ]
    environment = Environment(
        autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    page = environment.from_string(_resource("report.html")).render(
        style=Markup(_resource("report.css")),
        manifest=read_manifest(folder),
        folds=scores["fold"].nunique(),
        methods=methods,
        pairs=paired_tests(predictions),
        trials=trials,
        methods_plot=_svg(plots.plot_methods(comparison)),
        settings_plot=tuned and _svg(plots.plot_curves(scores, tuned)),
        noise_plot=scores["noise"].any() and _svg(plots.plot_curves(scores, [NOISE])),
    )
    with new_file(folder / REPORT, overwrite=True) as stream:
        stream.write(page.encode())
    return folder / REPORT


def _resource(name: str) -> str:
    return files("lafal.analysis").joinpath(name).read_text("utf-8")


def _trials(scores: pd.DataFrame) -> pd.DataFrame:
    """Each trial over all its folds."""
    by_trial = scores.groupby("trial")
    totals = by_trial[list(COUNTS)].sum()
    trials = scores.drop_duplicates("trial").set_index("trial", drop=False)
    return trials.assign(
        words=totals["words"],
        per=100 * totals["edits"] / totals["phones"],
        wer=100 * totals["wrong_words"] / totals["words"],
        aligned_per=100 * totals["wrong_letters"] / totals["letters"],
        fold_pers=by_trial["per"].agg(list),
        fold_facts=by_trial["facts"].agg(list),
    )


def _method(trials: pd.DataFrame, predictions: pd.DataFrame) -> dict[str, Any]:
    (chosen,) = trials[trials["chosen"]].to_dict("records")
    wrong = predictions[predictions["edits"] > 0]
    confusions = breakdowns.confusion_matrix(predictions)
    has_stemmer = predictions["prefix"].notna().all()
    return {
        "chosen": chosen,
        "tried": int((trials["noise"] == 0).sum()),
        "facts": pd.DataFrame(chosen["fold_facts"]).mean().to_dict(),
        "letters": breakdowns.errors_by_letter(predictions),
        "prefixes": breakdowns.errors_by_prefix(predictions) if has_stemmer else None,
        "beginnings": breakdowns.errors_by_prefix(predictions, 3),
        "lengths": breakdowns.errors_by_length(predictions),
        "confusions": _svg(plots.plot_confusions(confusions)),
        "wrong": len(wrong),
        "listed": list(_wrong_words(wrong.nlargest(_MOST_WRONG_WORDS, "edits").sort_index())),
    }


def _wrong_words(wrong: pd.DataFrame) -> Iterator[tuple[Any, ...]]:
    """Each word and fold, then its reference and prediction in runs of (phones, is equal)."""
    for word, fold, *sides in wrong[["word", "fold", "reference", "predicted"]].to_numpy():
        right, said = map(str.split, sides)
        runs: list[Any] = Levenshtein.opcodes(right, said).as_list()
        reference = [(" ".join(right[a:b]), tag == "equal") for tag, a, b, _, _ in runs if a < b]
        predicted = [(" ".join(said[a:b]), tag == "equal") for tag, _, _, a, b in runs if a < b]
        yield word, fold, reference, predicted


def _svg(figure: Figure) -> Markup:
    """Text stays text, escaped by Matplotlib, so the browser's fonts draw any script."""
    drawing = io.StringIO()
    with rc_context({"svg.fonttype": "none", "svg.hashsalt": "lafal"}), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph|Matplotlib currently does not|constrained_layout")
        figure.savefig(
            drawing, format="svg", metadata=dict.fromkeys(("Date", "Creator", "Format", "Type"))
        )
    return Markup("<svg" + drawing.getvalue().partition("<svg")[2])
