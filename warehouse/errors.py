"""The errors that a user is meant to read."""


class Refused(Exception):
    """A file, a setting or a request that was not accepted. The message names the cause and the remedy."""


class Busy(Refused):
    """Another command is writing to the workspace."""


class Unreadable(Refused):
    """The published database is missing or damaged."""
