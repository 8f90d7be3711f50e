sources:
  - name: raw
    tables:
      - name: records
        description: One row per row of a logbook.

models:
  - name: record_files
    description: One row per file of records with rows in force. The rows themselves stay in `raw.records`.
    columns:
      - {name: dataset, data_type: varchar, description: "The logbook's name, which an assessment gives."}
      - {name: file_id, data_type: integer, description: "The file, as in `ledger.files`."}
      - {name: file_name, data_type: varchar, description: "The file's name when it was loaded."}
      - {name: file_checksum, data_type: varchar, description: "The SHA-256 of the file."}
      - {name: headings, data_type: varchar, description: "The file's column headings."}
      - {name: row_count, data_type: bigint, description: "The file's rows in force."}
      - {name: first_year, data_type: integer, description: "The first year of those rows, if they have one."}
      - {name: last_year, data_type: integer, description: "The last year of those rows."}
      - {name: synthetic, data_type: boolean, description: "Whether the records are invented."}
