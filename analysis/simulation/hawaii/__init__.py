"""Synthetic HDAR trip reports from a known stock.

Each year is drawn from the seed and the year alone, so years made at different times fit together.
"""
