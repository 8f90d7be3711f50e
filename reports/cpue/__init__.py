"""The parts of the CPUE section of a production page."""
