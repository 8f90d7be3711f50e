"""Catch and indices by species, in the layouts of the data file of Stock Synthesis 3.30 (Methot et al., its manual)."""
