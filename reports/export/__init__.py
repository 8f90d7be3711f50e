"""Tables as CSV, Parquet and xlsx files, the pages' figures, and tables for Stock Synthesis."""
