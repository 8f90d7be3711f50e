"""What `bottomfish serve` runs: the server, the inbox sensor and the schedule."""
