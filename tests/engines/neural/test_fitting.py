import io
import threading
from functools import partial

import numpy as np
import pytest
from tqdm import tqdm

from lafal.engines.common.filters import shards_as_seen
from lafal.engines.common.shards import SHARDS, Shards
from lafal.engines.neural import fitting, training
from lafal.engines.neural.lessons import Plan, lesson_of
from lafal.engines.neural.training import NeuralSettings, train_networks
from lafal.errors import LafalError
from lafal.lexicon.aligned import AlignedWords
from lafal.lexicon.spellings import Spellings


@pytest.fixture(scope="module")
def lesson():
    words = [f"{number:06b}" for number in range(64)]
    aligned = AlignedWords.of(Spellings.of(words), [list(word[::-1]) for word in words])
    return lesson_of(aligned, Shards({SHARDS: shards_as_seen(aligned)}))


def same(one, other):
    return all(map(np.array_equal, one, other))


def test_weights_depend_on_the_seed_and_not_on_where_they_are_trained(lesson, monkeypatch):
    def trained(cores, mapper=map, seed=0):
        monkeypatch.setattr(training, "usable_cores", lambda: cores)
        settings = NeuralSettings(networks=3, units=16, passes=3, seed=seed)
        return train_networks(lesson, settings, mapper)

    in_turn = trained(1)
    assert all(map(same, in_turn, trained(3)))
    assert all(map(same, in_turn, trained(1, lambda function, items: map(function, items))))
    assert not same(in_turn[0], in_turn[1])
    assert not same(in_turn[0], trained(1, seed=1)[0])


def test_networks_train_side_by_side_and_a_bar_follows_them(lesson, monkeypatch):
    together, fit, screen = threading.Barrier(2, timeout=60), fitting.fit, io.StringIO()
    monkeypatch.setattr(fitting, "fit", lambda *given: [together.wait(), fit(*given)][1])
    monkeypatch.setattr(training, "usable_cores", lambda: 2)
    bar = partial(tqdm, file=screen)
    monkeypatch.setattr(training, "progress", lambda _, name, unit, total: bar(None, name, total))
    assert len(train_networks(lesson, NeuralSettings(networks=2, units=16, passes=3), map)) == 2
    assert "6/6" in screen.getvalue()


def test_an_interruption_ends_the_training(lesson, monkeypatch):
    def interrupted(*_, **__):
        raise KeyboardInterrupt

    epochs = []
    monkeypatch.setattr(training, "wait", interrupted)
    monkeypatch.setattr(fitting.Stopper, "accepts", lambda *_: not epochs.append(1))
    with pytest.raises(KeyboardInterrupt):
        train_networks(lesson, NeuralSettings(units=16, passes=1000), map)
    assert len(epochs) < 500


def test_training_stops_when_held_out_words_get_worse_and_keeps_the_last_good_weights(
    lesson, monkeypatch
):
    errors, weights, taught, held_out = iter([50, 20, 40, 23, 40, 41, 42, 43, 0]), [], set(), set()
    epoch = fitting._Learner.epoch

    def scripted(learner, words):
        weights.append(learner.network.weights())
        held_out.update(words)
        return next(errors)

    monkeypatch.setattr(fitting._Learner, "errors", scripted)
    monkeypatch.setattr(fitting._Learner, "epoch", lambda *on: taught.update(on[1]) or epoch(*on))
    kept = fitting.fit(lesson, Plan(16, 20, 0.1, 0.1, 32), [0], lambda _: None)
    assert [same(kept, own) for own in weights] == [at == 3 for at in range(8)]
    assert held_out and held_out == set(range(64)) - taught


def test_a_larger_lexicon_gets_larger_networks_and_steps_unless_the_user_says():
    plans = [NeuralSettings().plan(words) for words in (1, 900, 5000, 30_000, 2_000_000)]
    assert all(plan.units % 16 == 0 for plan in plans)
    assert plans[0].units < plans[2].units < plans[-1].units
    assert plans[0].words_a_step < plans[-1].words_a_step
    assert NeuralSettings(units=32, passes=7).plan(5000)[:2] == (32, 7)


@pytest.mark.parametrize("given", [{"networks": 0}, {"units": 50}, {"passes": 1.5}, {"order": 1}])
def test_a_bad_setting_is_named(given):
    with pytest.raises(LafalError, match=f"{next(iter(given))} must be"):
        NeuralSettings.of(given)
