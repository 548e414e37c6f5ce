import logging

import pytest

import lafal
from lafal.engines.common.patterns import contexts
from lafal.lexicon.entry import Entry
from lafal.model.api import Model, pronouncer_of
from lafal.model.training import train_model
from lafal.words import queries
from lafal.words.pronouncer import Pronouncer

# The e of an open syllable is ə, and of a closed one e. Points follow no Indonesian rule.
OWN_CONVENTION = [
    Entry(word.replace(".", ""), tuple(phones), word)
    for onset in "bdkmpst"
    for word, phones in ((f"{onset}el.a", f"{onset}ela"), (f"{onset}e.ri", f"{onset}əri"))
]


@pytest.mark.parametrize("language", ["id", "generic"])
def test_new_words_get_points_by_the_lexicons_own_convention(language):
    model = lafal.train(OWN_CONVENTION, language=language, engine="pnnr")
    assert (model.info()["points"], model.info()["syllabifier"]) == ("given", "learned")
    rows = model.pronounce(["rela", "reri", "re.la"])
    assert [row.syllables for row in rows] == [("rel", "a"), ("re", "ri"), ("re", "la")]


@pytest.mark.parametrize(
    ("options", "points"),
    [({}, "given"), ({"preset": "2016"}, "none"), ({"points": "predicted"}, "predicted")],
)
def test_points_written_in_words_are_given_points(options, points):
    lexicon = {"be.sar": "b ə s a r", "sa.bar": "s a b a r", "bar": "b a r"}
    model = lafal.train(lexicon, language="id", engine="pnnr", **options)
    assert (model.info()["points"], model.info()["syllabifier"]) == (points, "language")
    assert model.pronounce("besar")[0].source == "lexicon"


@pytest.mark.parametrize("points", ["none", "given", "predicted"])
@pytest.mark.parametrize("with_syllables", [0, 1, 2])
def test_training_sees_words_as_prediction_does(points, with_syllables):
    pointed = ["ba.tu", "ki.lo", "sa.ya"]
    lexicon = [
        Entry(
            word.replace(".", ""),
            tuple(word.replace(".", "")),
            word if at <= with_syllables else None,
        )
        for at, word in enumerate(pointed)
    ]
    pronouncer = pronouncer_of(lafal.train(lexicon, language="id", engine="pnnr", points=points))
    tables = pronouncer.stored.tables("engine/patterns/")
    stored = {context for table in tables.values() for context in table["context"].to_pylist()}
    asked = contexts(engine_input(pronouncer, [entry.word for entry in lexicon]), 14)
    assert stored == {"".join(map(chr, row)) for row in asked}
    assert any("." in context for context in stored) == (points != "none")


def test_given_points_reach_the_engine_only_if_it_was_trained_on_points():
    def points(**options):
        pronouncer = pronouncer_of(lafal.train(OWN_CONVENTION, engine="pnnr", **options))
        return engine_input(pronouncer, ["bela"], ["be.la"]).pointed()

    assert points() == ["be.la"]
    assert points(points="none") == ["bela"]


@pytest.mark.parametrize(
    ("points", "cause"), [("given", "no points"), ("predicted", "no syllabifier")]
)
def test_points_that_cannot_be_had_are_refused(points, cause):
    with pytest.raises(lafal.LafalError, match=cause):
        lafal.train({"ab": "a b"}, points=points)


def test_entries_that_cannot_be_aligned_are_reported_and_still_looked_up(caplog):
    with caplog.at_level(logging.WARNING, "lafal"):
        model = lafal.train({"ab": "a b", "%": "p ə r s e n p ə r s e n"}, engine="pnnr")
    assert "1 entries cannot be aligned" in caplog.text
    assert len(model.pronounce("%")[0].phones) == 12


def test_the_engine_does_not_learn_from_entries_that_only_answer_look_ups():
    entries = [Entry("ab", ("a", "b")), Entry("bb", ("b", "e", "b", "e"))]
    stored = train_model(
        entries, language="generic", engine="pnnr", settings={}, lookup_only={"bb"}
    )
    model = Model(Pronouncer(stored))
    assert [row.phones for row in model.pronounce(["bb", "bbb"])] == [tuple("bebe"), tuple("bbb")]


@pytest.mark.parametrize("engine", ["pnnr", "ensemble"])
def test_a_reversed_model_spells(engine, indonesian_entries):
    lexicon = [*indonesian_entries[::4], Entry("es teh", ("e", "s", "t", "e", "h"))]
    model = lafal.train(lexicon, engine=engine, reverse=True)
    rows = model.pronounce(["tʃ ə m a ŋ a", "e s t e h", "θ a"])
    assert ["".join(row.phones) for row in rows] == ["cemanga", "es teh", ""]
    assert lafal.evaluate(model, indonesian_entries[1::4]).wer < 10


@pytest.mark.parametrize("lexicon", [[("a", "")], [("", "a")], [("a",)], [("a", [1])], [None], []])
def test_bad_entries_in_memory_are_refused(lexicon):
    with pytest.raises(lafal.LafalError, match="entry"):
        lafal.train(lexicon)


def engine_input(pronouncer, words, given=None):
    return queries.engine_input(
        pronouncer, list(map(queries.Query, words, given or [None] * len(words)))
    )
