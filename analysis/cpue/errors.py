"""Why records give no index."""

from analysis.errors import DataError


class TooFewRecords(DataError):
    """Nothing is wrong with the records, but they are too few. An assessment may go on with its other indices."""


class Unfittable(DataError):
    """One model cannot be fitted. Another candidate may."""

    def __init__(self, message: str, brief: str = "") -> None:
        super().__init__(message)
        self.brief = brief or message
        """The reason without any level's name, so that it may be published."""
