"""The monitoring page: the catch against the adopted limits, and the state of the data."""
