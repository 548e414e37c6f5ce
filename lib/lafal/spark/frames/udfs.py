"""Python functions over Arrow columns, as vectorized UDFs for Spark 3.5, 4 and Connect."""

import pickle
from collections.abc import Callable, Hashable, Iterator
from functools import lru_cache
from hashlib import sha256
from typing import Any, Generic, NamedTuple, TypeVar

import pandas as pd
import pyarrow as pa
from pyspark import SparkContext
from pyspark.sql import Column, functions
from pyspark.sql.pandas.types import from_arrow_type

from lafal.batch.json_column import json_column

_HAS_ARROW_UDFS = hasattr(functions, "arrow_udf")

Value = TypeVar("Value")

# From batches of the arguments' columns to the result's column, with as many rows in all.
ColumnFunction = Callable[[Iterator[list[pa.Array]]], Iterator[pa.Array]]


class Parcel(Generic[Value]):
    """A value that a Python worker unpacks once, however many tasks bring it.

    A step so keeps its readied model, and the words that it has seen, from task to task.
    """

    def __init__(self, value: Value) -> None:
        self._packed = pickle.dumps(value)
        self.checksum = sha256(self._packed).digest()

    def opened(self) -> Value:
        shelf = _shelf(self.checksum)
        if not shelf:
            shelf.append(pickle.loads(self._packed))
        value: Value = shelf[0]
        return value


@lru_cache(maxsize=4)
def _shelf(checksum: bytes) -> list[Any]:
    return []


@lru_cache(maxsize=16)
def _made(key: Hashable) -> list[Callable[..., Column]]:
    return []


class Udf(NamedTuple):
    """A function as an Arrow UDF, or before Spark 4.1 as a pandas one."""

    name: str  # in query plans
    function: ColumnFunction
    result: pa.DataType
    checksum: bytes | None = None  # of all that `function` depends on, if that is known

    def __call__(self, *columns: Column) -> Column:
        if _HAS_ARROW_UDFS or not pa.types.is_nested(self.result):
            return self.for_spark()(*columns)
        # pandas would make an object of each nested value, so they go back as JSON.
        function = self.function
        as_json = self._replace(function=lambda rows: map(json_column, function(rows)))
        kind: Any = from_arrow_type(self.result)
        return functions.from_json(as_json.for_spark(pa.string())(*columns), kind)

    def for_spark(self, result: pa.DataType | None = None) -> Callable[..., Column]:
        """The same one each time, since Spark keeps a copy of the model on disk for each."""
        result = self.result if result is None else result
        if not self.checksum:
            return self._new(result)
        made = _made((SparkContext._active_spark_context, self.checksum, self.result, result))
        if not made:
            made.append(self._new(result))
        return made[0]

    def _new(self, result: pa.DataType) -> Callable[..., Column]:
        name, function = self.name, self.function

        def on_arrow(batches: Iterator[pa.Array]) -> Iterator[pa.Array]:
            for column in function(list(_arguments(batch)) for batch in batches):
                yield column.cast(result)

        def on_pandas(batches: Iterator[pd.Series]) -> Iterator[pd.Series]:
            for column in function(list(map(pa.array, _arguments(batch))) for batch in batches):
                yield pd.Series(column.to_pylist(), dtype=object)

        body = on_arrow if _HAS_ARROW_UDFS else on_pandas
        body.__name__ = name
        make = getattr(functions, "arrow_udf" if _HAS_ARROW_UDFS else "pandas_udf")
        udf: Callable[..., Column] = make(body, from_arrow_type(result))
        return udf


def _arguments(batch: Any) -> tuple[Any, ...]:
    return batch if isinstance(batch, tuple) else (batch,)
