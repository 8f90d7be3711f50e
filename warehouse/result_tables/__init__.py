"""The tables that assessments write. Each module lists its own in `TABLES`."""
