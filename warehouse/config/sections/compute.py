"""The [compute] section."""

from pydantic import Field

from warehouse.config.section import Section


class Settings(Section):
    """How much of the machine the work may use. None of these changes a result."""

    database_memory_mb: int = Field(default=1100, ge=200)
    """The memory that DuckDB may use while it loads and builds. Beyond that it spills to disk."""
    workers: int | None = Field(default=None, ge=1)
    """Processes for a batch of fits. Left out, they fill the cores."""
    scheduler: str | None = None
    """The address of a Dask scheduler, such as "tcp://127.0.0.1:8786", to run batches of fits there."""
    lock_wait_seconds: float = Field(default=1800, ge=0)
    """How long a command waits for another that is writing to this workspace."""
    reader_wait_seconds: float = Field(default=30, ge=0)
    """How long publishing waits for a program that keeps the database from being replaced, as any reader does on Windows."""
