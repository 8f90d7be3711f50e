"""A Parquet file as a sheet."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from warehouse.errors import Refused
from warehouse.reading.sheet import Batch, Sheet, refuse_unpacking
from warehouse.reading.typed_values import Column, batch_of

BATCH_CELLS = 4_000_000


def read_parquet(
    path: Path, name: str, stem: str, max_bytes: int, convert: Callable[[pa.Array], Column]
) -> Sheet:
    """Rows are numbered as in the same table saved as CSV: the first is line 2."""
    damaged = f"{name} cannot be read as Parquet; it may be cut short. Copy or export it again."
    try:
        metadata = pq.read_metadata(path)
        header = pq.read_schema(path).names
    except (pa.ArrowException, OSError) as error:
        raise Refused(damaged) from error
    size = sum(metadata.row_group(group).total_byte_size for group in range(metadata.num_row_groups))
    refuse_unpacking(name, max(size, metadata.num_rows * len(header)), max_bytes)

    def batches() -> Iterator[Batch]:
        line = 2
        try:
            with pq.ParquetFile(path) as file:
                for part in file.iter_batches(batch_size=BATCH_CELLS // len(header)):
                    yield batch_of(np.arange(line, line + len(part)), [convert(c) for c in part.columns])
                    line += len(part)
        except (pa.ArrowException, OSError) as error:
            raise Refused(damaged) from error

    return Sheet(name, stem, header, 1, batches)
