"""The sections of a surplus-production assessment, for any stock and unit."""
