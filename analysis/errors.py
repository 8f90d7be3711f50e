"""The one error that the science raises for input it cannot use."""


class DataError(ValueError):
    """Data or settings that a method cannot use. The message names the cause and the remedy."""
