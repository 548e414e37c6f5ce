"""The neural engine beside the ensemble, look-up off: python benchmarks/neural.py COMMAND DATA"""

import sys
import tempfile
import time
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from statistics import mean
from unittest.mock import patch

import click
import corpora
from accuracy import splits
from peers import Phonetisaurus
from timing import Job, cost_of, medians

import lafal
from lafal.engines.ensemble import Ensemble
from lafal.engines.neural import Neural
from lafal.engines.neural.scorer import Scorer
from lafal.engines.neural.training import NeuralSettings
from lafal.lexicon.entry import Entry
from lafal.lexicon.reading import read_lexicon
from lafal.model.api import pronouncer_of
from lafal.storage.folder import StoredModel
from lafal.words.pronouncer import Pronouncer

LAFAL = Path(sys.executable).with_name("lafal")
SETS = ("low", "medium", "eng_us", "id", "cmudict")
DATA = click.argument("data", type=click.Path(exists=True, file_okay=False, path_type=Path))
WORDS = 30_000


def lexicons(data: Path, name: str) -> Iterator[tuple[str, list[Entry], list[Entry]]]:
    """A name, training words and test words, for each language or fold of a set."""
    if name in ("low", "medium"):
        for path in sorted((data / "sigmorphon" / name).glob("*_train.tsv")):
            language = path.name.removesuffix("_train.tsv")
            yield language, read_lexicon(path), read_lexicon(path.with_name(f"{language}_dev.tsv"))
    elif name == "cmudict":
        yield name, read_lexicon(data / "cmudict/train.tsv"), read_lexicon(data / "cmudict/dev.tsv")
    else:
        for number, split in enumerate(splits(data, name), 1):
            yield f"{name}_{number}" if name == "id" else name, *split


def wer(stored: StoredModel, test: list[Entry], **settings: int) -> float:
    """By a fresh model, which has no answers cached."""
    manifest = replace(stored.manifest, settings=stored.manifest.settings | settings)
    return lafal.evaluate(lafal.Model(Pronouncer(replace(stored, manifest=manifest))), test).wer


def as_ensemble(stored: StoredModel) -> StoredModel:
    """A neural model holds all the tables that `ensemble` would have learned."""
    return replace(stored, manifest=replace(stored.manifest, engine="ensemble", settings={}))


def ablations(stored: StoredModel, test: list[Entry]) -> dict[str, float]:
    figures = {"one network": wer(stored, test, networks=1)}
    name = "weights_with_roots" if Pronouncer(stored).language.morphology else "weights"
    weights = getattr(Neural, name)
    for member, own in weights._asdict().items():
        other = 0.0 if own else getattr(Ensemble.weights, member)
        with patch.object(Neural, name, weights._replace(**{member: other})):
            figures[f"{'without' if own else 'with'} {member}"] = wer(stored, test)
    costs = Scorer.costs
    for side, name in enumerate(("left to right", "right to left")):
        with patch.object(Scorer, "costs", lambda *on, side=side: costs(*on)[[side, side]]):
            figures[f"only {name}"] = wer(stored, test)
    settle, weight = Neural.settle, Ensemble.weights.settler / weights.settler
    with patch.object(Neural, "settle", lambda *on: settle(*on) + weight * Ensemble.settle(*on)):
        figures["with PNNR"] = wer(stored, test)
    return figures


@click.group(help=__doc__)
def main() -> None:
    pass


@main.command()
@DATA
@click.argument("names", nargs=-1, type=click.Choice(SETS))
@click.option("--ablate", is_flag=True, help="Also score without each member.")
@click.option("--keep", type=Path, help="Keep the models in this folder, and reuse those in it.")
@click.option("--networks", default=NeuralSettings.networks, show_default=True)
def accuracy(
    data: Path, names: tuple[str, ...], ablate: bool, keep: Path | None, networks: int
) -> None:
    """WER in percent, on the sets that NAMES lists, or on all."""
    for name in names or SETS:
        rows = []
        for label, training, test in lexicons(data, name):
            folder, note = keep and keep / label, ""
            if folder and folder.exists():
                model = lafal.load(folder)
            else:
                start, language = time.process_time(), "id" if name == "id" else "generic"
                model = lafal.train(training, language=language, engine="neural", networks=networks)
                note = f"trained in {time.process_time() - start:.0f} s of CPU"
                if folder:
                    model.save(folder)
            stored = pronouncer_of(model).stored
            row = {"ensemble": wer(as_ensemble(stored), test), "neural": wer(stored, test)}
            rows.append(row | ablations(stored, test) if ablate else row)
            print(
                label, *(f"{k} {v:.2f}" for k, v in rows[-1].items()), note, sep=" | ", flush=True
            )
        means = (f"{key} {mean(row[key] for row in rows):.2f}" for key in rows[0])
        print(f"Mean of {name}", *means, sep=" | ", flush=True)


def training_job(lexicon: Path, model: Path, cores: int = 1) -> Job:
    return Job([LAFAL, "train", lexicon, "--engine", "neural", "-o", model, "--overwrite"], cores)


@main.command()
@DATA
@click.option("--cmudict", is_flag=True, help="Train on CMUdict, not on 8,000 Dutch words.")
@click.option("--cores", default=1, show_default=True)
def training(data: Path, cmudict: bool, cores: int) -> None:
    """Time and peak memory of `lafal train`."""
    lexicon = data / ("cmudict/train.tsv" if cmudict else "sigmorphon/medium/dut_train.tsv")
    with tempfile.TemporaryDirectory() as scratch:
        cost = cost_of(training_job(lexicon, Path(scratch) / "model", cores))
    print(f"{cost.seconds:.0f} s, {cost.megabytes:.0f} MB on {cores} core(s)")


@main.command()
@DATA
@click.option("--model", type=Path, help="A neural model of eng_us, to spare training one.")
@click.option("--runs", default=3, show_default=True, help="Runs of each job.")
def prediction(data: Path, model: Path | None, runs: int) -> None:
    """Unseen English words beside Phonetisaurus, whole process, on one core."""
    lexicon = data / "languages/eng_us_train.tsv"
    with tempfile.TemporaryDirectory() as scratch:
        if not model:
            cost_of(training_job(lexicon, model := Path(scratch) / "model"))
        words, listed = corpora.unseen_english(data, WORDS), Path(scratch) / "words.txt"
        ours = Job([LAFAL, "pronounce", "--no-lookup", "-m", model], stdin=listed)
        listed.write_text("\n".join(words[:100]) + "\n", encoding="utf-8")
        listed.write_text("\n".join(words) + "\n", encoding="utf-8")
        peer = Job(Phonetisaurus.train(read_lexicon(lexicon)).predict_command(), stdin=listed)
        costs = medians([peer, ours], runs)
    for tool, cost in zip(("Phonetisaurus", "neural"), costs, strict=True):
        rate = f"{WORDS / cost.seconds:,.0f} words/s, {costs[0].seconds / cost.seconds:.2f}x"
        print(tool, f"{cost.seconds:.1f} s", f"{cost.megabytes:.0f} MB", rate, sep=" | ")


if __name__ == "__main__":
    main()
