"""The reproduction page. A module with `ORDER` and `section(con)` writes one part of it."""
