"""Python functions over Arrow columns, as vectorized UDFs for Spark 3.5, 4 and Connect."""

import pickle
from collections.abc import Callable, Iterator
from functools import lru_cache
from hashlib import sha256
from typing import Any, Generic, TypeVar

import pandas as pd
import pyarrow as pa
from pyspark.sql import Column, functions
from pyspark.sql.pandas.types import from_arrow_type

Value = TypeVar("Value")

# From batches of the arguments' columns to the result's column, with as many rows in all.
ColumnFunction = Callable[[Iterator[list[pa.Array]]], Iterator[pa.Array]]


class Parcel(Generic[Value]):
    """A value that a Python worker unpacks once, however many tasks bring it.

    A step so keeps its readied model, and the words that it has seen, from task to task.
    """

    def __init__(self, value: Value) -> None:
        self._packed = pickle.dumps(value)
        self._checksum = sha256(self._packed).digest()

    def opened(self) -> Value:
        shelf = _shelf(self._checksum)
        if not shelf:
            shelf.append(pickle.loads(self._packed))
        value: Value = shelf[0]
        return value


@lru_cache(maxsize=4)
def _shelf(checksum: bytes) -> list[Any]:
    return []


def vectorized_udf(
    name: str, function: ColumnFunction, result: pa.DataType
) -> Callable[..., Column]:
    """An Arrow UDF, or before Spark 4.1 a pandas one, which makes objects of nested values."""

    def on_arrow(batches: Iterator[pa.Array]) -> Iterator[pa.Array]:
        for column in function(list(_arguments(batch)) for batch in batches):
            yield column.cast(result)

    def on_pandas(batches: Iterator[pd.Series]) -> Iterator[pd.Series]:
        for column in function(list(map(pa.array, _arguments(batch))) for batch in batches):
            yield _for_pandas(column)

    has_arrow = hasattr(functions, "arrow_udf")
    body = on_arrow if has_arrow else on_pandas
    body.__name__ = name  # for query plans
    make = getattr(functions, "arrow_udf" if has_arrow else "pandas_udf")
    udf: Callable[..., Column] = make(body, from_arrow_type(result))
    return udf


def _arguments(batch: Any) -> tuple[Any, ...]:
    return batch if isinstance(batch, tuple) else (batch,)


def _for_pandas(column: pa.Array) -> Any:
    if pa.types.is_struct(column.type):
        fields = zip(column.type.names, column.flatten(), strict=True)
        return pd.DataFrame({name: _for_pandas(values) for name, values in fields})
    return pd.Series(column.to_pylist(), dtype=object)
