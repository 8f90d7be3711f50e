"""Figures, HTML pages and exports, made from stored results."""
