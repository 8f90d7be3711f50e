"""Settings files: reading them, checking them and writing their templates."""
