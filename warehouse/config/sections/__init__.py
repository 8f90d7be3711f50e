"""The sections of bottomfish.toml. Module NAME defines `Settings`, the model of `[NAME]`."""
