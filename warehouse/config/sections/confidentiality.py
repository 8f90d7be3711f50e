"""The [confidentiality] section."""

from pydantic import Field

from warehouse.config.section import Section


class Settings(Section):
    """What pages and public exports withhold, beyond every figure of fewer than three fishers."""

    max_fisher_share: float | None = Field(default=None, gt=0, lt=1, examples=[0.8])
    """Also withhold a figure where one fisher has more than this share of it, from 0 to 1."""
