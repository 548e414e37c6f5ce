"""The bundled English engine, for foreign words that no table lists."""

from functools import cache

from lafal.engines.ensemble.engine import Ensemble
from lafal.engines.ensemble.paths import Paths
from lafal.engines.ensemble.settings import EnsembleSettings
from lafal.languages import language_named
from lafal.lexicon.spellings import Spellings
from lafal.storage.folder import ENGINE_PREFIX, StoredModel
from lafal.storage.readying import engine_buffers


class _WithoutPnnr(Ensemble):
    """PNNR changes few answers, and takes longer to load than all the other members."""

    def settle(self, words: Spellings, rivals: Paths) -> list[float]:
        return [0.0] * len(rivals)


@cache
def english_engine() -> Ensemble:
    model = StoredModel.bundled("en")
    settings = EnsembleSettings.of(model.manifest.settings)
    tables, buffers = model.tables(ENGINE_PREFIX), model.mapped(engine_buffers)
    return _WithoutPnnr(tables, language_named("generic"), settings, buffers)
