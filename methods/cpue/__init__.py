"""CPUE standardisation, as a source of indices for the production method."""
