"""The asset graph, with its checks, jobs, sensor and schedule."""
