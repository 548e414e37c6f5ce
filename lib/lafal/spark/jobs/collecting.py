"""A DataFrame brought to the driver as an Arrow table."""

from typing import Any, cast

import pyarrow as pa
from pyspark.sql import DataFrame
from pyspark.sql.pandas.types import to_arrow_schema


def collected(df: DataFrame) -> pa.Table:
    if hasattr(DataFrame, "toArrow"):  # since Spark 4
        return df.toArrow()
    batches = cast(Any, df)._collect_as_arrow()
    return pa.Table.from_batches(batches, None if batches else to_arrow_schema(df.schema))
