"""The constants of the index method."""

from pydantic import Field

from analysis.settings import Settings


class IndexMethodSettings(Settings):
    """How reference points are taken from a CPUE series."""

    window_years: int = Field(default=5, ge=1)
    """The highest mean CPUE of this many consecutive observed years stands for the unfished stock."""
    msy_fraction: float = Field(default=0.5, gt=0, lt=1)
    """CPUE at MSY, as a fraction of that highest mean."""
    msst_fraction: float = Field(default=0.7, gt=0, le=1)
    """The stock is overfished under this fraction of CPUE at MSY."""
    near_msy_fraction: float = Field(default=0.1, gt=0, lt=1)
    """A year is near MSY when its CPUE is within this fraction of CPUE at MSY."""
