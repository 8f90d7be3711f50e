"""The errors that a user is meant to read."""


class Refused(Exception):
    """A file, a setting or a request that was not accepted. The message names the cause and the remedy."""


class Busy(Refused):
    """The workspace, or a file to load, is being written by another program. Trying later may succeed."""


class Unreadable(Refused):
    """The published database is missing or damaged."""
