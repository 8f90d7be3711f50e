"""A Parquet file as a sheet. Its values become text, so that one reader types every format."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from warehouse.errors import Refused
from warehouse.reading.decoding import STRAY_BYTES
from warehouse.reading.sheet import Batch, Sheet

BATCH_CELLS = 4_000_000


def read_parquet(path: Path, name: str, stem: str, max_bytes: int) -> Sheet:
    """Rows are numbered as in the same table saved as CSV: the first is line 2."""
    damaged = f"{name} cannot be read as Parquet; it may be cut short. Copy or export it again."
    try:
        metadata = pq.read_metadata(path)
        header = pq.read_schema(path).names
    except (pa.ArrowException, OSError) as error:
        raise Refused(damaged) from error
    size = sum(metadata.row_group(group).total_byte_size for group in range(metadata.num_row_groups))
    if max(size, metadata.num_rows * len(header)) > max_bytes:
        raise Refused(
            f"{name} unpacks to more than {max_bytes // 10**6:,} MB. "
            "Split it, or raise max_unpacked_mb under [intake] in bottomfish.toml."
        )

    def batches() -> Iterator[Batch]:
        line = 2
        try:
            with pq.ParquetFile(path) as file:
                for part in file.iter_batches(batch_size=BATCH_CELLS // len(header)):
                    yield Batch(
                        pa.array(np.arange(line, line + len(part))), [_as_text(c) for c in part.columns]
                    )
                    line += len(part)
        except (pa.ArrowException, OSError) as error:
            raise Refused(damaged) from error

    return Sheet(name, stem, header, 1, batches)


def _as_text(column: pa.Array) -> pa.Array:
    try:
        text = column.cast(pa.string())
        text.validate(full=True)
    except (pa.ArrowInvalid, pa.ArrowNotImplementedError):
        if pa.types.is_string(column.type) or pa.types.is_large_string(column.type):
            column = column.cast(pa.large_binary())
        values = (v.decode(errors=STRAY_BYTES) if isinstance(v, bytes) else v for v in column.to_pylist())
        text = pa.array([None if value is None else str(value) for value in values], pa.string())
    return text.fill_null("")
