"""Queries of each data source's marts that several methods share."""
