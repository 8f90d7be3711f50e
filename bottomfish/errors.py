"""The public error, apart from `api` since that imports the science."""

from analysis.errors import DataError

__all__ = ["DataError"]
