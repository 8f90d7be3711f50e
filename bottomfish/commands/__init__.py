"""The commands. Module NAME defines `command`, and imports heavy libraries only when that runs."""
