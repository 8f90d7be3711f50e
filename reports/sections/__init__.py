"""Sections that join the production page when their tables have rows.

Each module defines `sections(run)`, which may be empty, and `PLACE`: "top" (after the advice), "data" (after
the catch) or "diagnostics". Modules of one place follow each other in the order of their names.
"""
