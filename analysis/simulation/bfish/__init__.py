"""A synthetic survey of a known stock, in the layouts of the real tables."""
