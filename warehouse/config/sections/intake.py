"""[intake]: how files are read, and when they are refused."""

from typing import Literal

from pydantic import Field

from warehouse.config.section import Section


class Settings(Section):
    """How files are read, and when they are refused."""

    max_set_aside_share: float = Field(default=0.05, ge=0, le=1)
    """A file is refused if more than this share of its rows would be set aside."""

    date_order: Literal["detect", "month_first", "day_first"] = "detect"
    """How 01/02/2024 is read. `detect` decides for each column, and takes month first where nothing tells."""

    decimal_mark: Literal["detect", "point", "comma"] = "detect"
    """How 1,250 is read. `detect` decides for each file, and refuses one that leaves it in doubt."""

    day_numbers: Literal["detect", "excel", "sas", "r"] = "detect"
    """Whose count of days a date such as 19175 is. `detect` goes by FYEAR, then the file's format, then Excel."""

    max_file_mb: int = Field(default=20_000, gt=0)
    """The largest file, in megabytes."""

    max_unpacked_mb: int = Field(default=20_000, gt=0)
    """The most that a gzip or zip file may unpack to, in megabytes."""

    max_workbook_mb: int = Field(default=2_000, gt=0)
    """The most that a workbook may unpack to, in megabytes. A workbook is read in memory."""

    max_line_bytes: int = Field(default=100_000, gt=0, le=1_000_000)
    """The longest line."""

    max_columns: int = Field(default=1_000, gt=0)
    """The most columns."""
