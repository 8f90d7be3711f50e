"""Synthetic input files with their known truth, a package for each data source."""
