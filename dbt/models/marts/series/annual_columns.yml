models:
  - name: annual_columns
    description: >-
      One row per column of a file that `fit` loaded and that still counts; in a long table, per series.
      `results.column_roles` has the roles as an assessment's settings use them.
    columns:
      - {name: dataset, data_type: varchar, description: "{{ doc('series_dataset') }}"}
      - {name: file_id, data_type: integer, description: "The file, as in `ledger.files`."}
      - {name: file, data_type: varchar, description: The file's name.}
      - {name: position, data_type: integer, description: The order of the columns.}
      - {name: name, data_type: varchar, description: "The column's heading, after the fleet or survey in a long table."}
      - {name: role, data_type: varchar, description: "What `fit` took it to be."}
      - {name: unit, data_type: varchar, description: "The unit of its values, where one is named."}
      - {name: detail, data_type: varchar, description: "How it is used, or why it is left out."}
      - {name: series, data_type: varchar, description: "Its series in `annual_series`. Null where it is not one."}
