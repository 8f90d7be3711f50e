"""Great Expectations suites for incoming data and for model inputs."""
