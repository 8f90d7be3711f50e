"""Tables as CSV, Parquet and xlsx files."""
