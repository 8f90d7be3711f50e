"""The kinds of file that `ingest` reads. Each module lists its own in `KINDS`."""
