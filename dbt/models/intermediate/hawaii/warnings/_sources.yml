sources:
  - name: raw
    tables:
      - name: set_aside_loaded
        description: One row per row that a load did not accept, including those that no longer wait.
