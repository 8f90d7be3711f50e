"""A territory's line on the index page is that of its production model."""

from reports.production.summary import summary

__all__ = ["summary"]
