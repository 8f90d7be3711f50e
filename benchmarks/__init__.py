"""Measurements of speed, memory and accuracy. None runs in CI."""
