sources:
  - name: raw
    tables:
      - name: hdar_reports
        description: One row per species on a commercial fisher's report.
      - name: set_aside
        description: One row per row that a load did not accept.
      - name: hawaii_species
        description: The workspace's own list of bottomfish species, if it has one.
      - name: hawaii_areas
        description: The workspace's own list of areas, if it has one.
      - name: hawaii_unreported_ratios
        description: The workspace's own ratios of unreported catch, if it has them.
      - name: hawaii_price_index
        description: One row per year of the loaded price index.
      - name: hawaii_distances
        description: One row per port and area with a loaded distance.
      - name: hawaii_survey_trips
        description: One row per trip that was made for the survey.
      - name: hawaii_wind
        description: One row per day and area with a loaded wind speed.
  - name: ledger
    tables:
      - name: partitions
        description: One row per kind of file and fishing year, with the last load that changed it.
  - name: settings
    tables:
      - name: hawaii
        description: The [hawaii] section of bottomfish.toml.
      - name: hawaii_events
        description: The [hawaii_events] section of bottomfish.toml.
