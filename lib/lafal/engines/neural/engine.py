"""The ensemble proposes, and recurrent networks take PNNR's place in settling among the rivals."""

from functools import cached_property

import numpy as np

from lafal.arrays import Floats
from lafal.engines.common.interface import Buffers, Tables, TrainingSet, refusing_damage
from lafal.engines.common.shards import Shards
from lafal.engines.ensemble.engine import Ensemble, MemberWeights
from lafal.engines.ensemble.paths import Paths
from lafal.engines.ensemble.settings import EnsembleSettings
from lafal.engines.neural.lessons import lesson_of
from lafal.engines.neural.scorer import Scorer
from lafal.engines.neural.training import NeuralSettings, require_framework, train_networks
from lafal.engines.neural.weights import Weights
from lafal.languages.description import Language
from lafal.lexicon.spellings import Spellings

_PREFIX = "recurrent/"


class Neural(Ensemble):
    """Its tables are the ensemble's, and one for each recurrent network."""

    settings_class = NeuralSettings
    # The plain network guides the search, but adds nothing to the choice among its findings.
    weights = MemberWeights(ngrams=0.33, plain=0.0, history=0.4, settler=1.2)
    # With a stemmer it is the ensemble's networks that know a word's root, so they count for more.
    weights_with_roots = MemberWeights(ngrams=0.33, plain=0.6, history=0.6, settler=0.8)
    settled_lead = 6.0
    sharpness = 0.3

    def __init__(
        self,
        tables: Tables,
        language: Language,
        settings: NeuralSettings,
        buffers: Buffers | None = None,
    ) -> None:
        super().__init__(tables, language, settings, buffers)
        if language.morphology:
            self.weights = self.weights_with_roots

    @classmethod
    def train(cls, data: TrainingSet, language: Language, settings: EnsembleSettings) -> Tables:
        assert isinstance(settings, NeuralSettings)
        require_framework()
        tables = super().train(data, language, settings)
        networks = train_networks(lesson_of(data.aligned, Shards(tables)), settings, data.map)
        return {**tables, **{f"{_PREFIX}{n}": own.table() for n, own in enumerate(networks)}}

    @refusing_damage()
    def settle(self, words: Spellings, rivals: Paths) -> Floats:
        word, choices = np.asarray(rivals.word), np.asarray(rivals.shards)
        costs: Floats = self._scorer.costs(words, word, choices).mean(0)
        return costs

    @cached_property
    def _scorer(self) -> Scorer:
        tables = (self._tables[f"{_PREFIX}{n}"] for n in range(self.settings.networks))
        return Scorer(list(map(Weights.of_table, tables)), Shards(self._tables))
