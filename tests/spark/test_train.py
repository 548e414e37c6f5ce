import operator
import os

import pytest

from lafal.engines.common.patterns import PATTERN_KEY, PATTERN_SCHEMA, distinct_patterns
from lafal.lexicon.aligned import AlignedWords
from lafal.lexicon.spellings import Spellings
from lafal.spark.jobs.train import SparkTraining

POINTED = ["ba.ba", "ba.bak", "a.bang", "ba.ba", "é.ba", "கொ.டி", "𝔞ba", "ｚba", "x"]


@pytest.mark.parametrize("window", [2, 8])
def test_spark_makes_the_same_patterns(spark, window):
    words = Spellings.of_pointed(POINTED)
    odd_classes = {"g": "", "x": "k s"}
    rows = [[odd_classes.get(letter, letter) for letter in word] for word in words.words]
    aligned = AlignedWords.of(words, rows)
    order = [(column, "ascending") for column in PATTERN_KEY]

    patterns = SparkTraining(spark).patterns(aligned, window)

    assert patterns.schema == PATTERN_SCHEMA
    assert patterns.sort_by(order).equals(distinct_patterns(aligned, window).sort_by(order))


def test_independent_items_are_worked_on_in_tasks_and_come_back_in_order(spark):
    items = [os.getpid, "a".upper, "b".upper]
    process, *rest = SparkTraining(spark).map(operator.call, iter(items))
    assert process != os.getpid() and rest == ["A", "B"]
