models:
  - name: hawaii_fishing_events
    description: One row per fishing event under the 2018 rules, those without Deep 7 included. Confidential.
    columns:
      - {name: fishing_year, data_type: integer, description: "{{ doc('hawaii_fishing_year') }}"}
      - {name: quarter, data_type: integer, description: "{{ doc('hawaii_quarter') }}"}
      - {name: fished_date, data_type: date, description: "{{ doc('hawaii_fished_date') }}"}
      - {name: fisher_id, data_type: integer, description: "{{ doc('hawaii_fisher_id') }}"}
      - name: area
        data_type: integer
        description: "HDAR's reporting area with most Deep 7 weight; a tie goes to the lower number."
      - {name: deep7_lb, data_type: double, description: "{{ doc('hawaii_deep7_lb') }}"}
      - {name: uku_lb, data_type: double, description: "{{ doc('hawaii_uku_lb') }}"}
      - {name: effort, data_type: double, description: "{{ doc('hawaii_effort') }}"}
      - {name: effort_unit, data_type: varchar, description: "{{ doc('hawaii_effort_unit') }}"}
      - name: experience
        data_type: integer
        description: "The dates of the fisher's events so far, this one included."
      - {name: event_id, data_type: bigint, description: "{{ doc('hawaii_event_id') }}"}
      - {name: lacks_distance, data_type: boolean, description: "{{ doc('hawaii_lacks_distance') }}"}
      - name: wind_kt
        data_type: double
        description: "The wind in the area on that day, in knots. Null unless a loaded table gives it."
      - {name: synthetic, data_type: boolean, description: "{{ doc('hawaii_synthetic') }}"}

  - name: hawaii_event_catch
    description: One row per fishing event and bottomfish species that it caught. Confidential.
    columns:
      - {name: event_id, data_type: bigint, description: "{{ doc('hawaii_event_id') }}"}
      - {name: species, data_type: varchar, description: "{{ doc('hawaii_species') }}"}
      - {name: weight_lb, data_type: double, description: "{{ doc('hawaii_weight_lb') }}"}
      - {name: synthetic, data_type: boolean, description: "{{ doc('hawaii_synthetic') }}"}

  - name: hawaii_event_audit
    description: >-
      One row per fishing year and rule of the 2018 funnel. Each report row in force or set aside is under
      exactly one rule, so the rows add up to those of `hawaii_audit`, whose first rules these share.
    columns:
      - name: fishing_year
        data_type: integer
        description: "July to June, named for its end. Null for set-aside rows of no known year."
      - {name: rule, data_type: varchar, description: "The first rule that applies to the rows."}
      - {name: row_count, data_type: bigint, description: "{{ doc('hawaii_row_count') }}"}
      - name: weight_lb
        data_type: double
        description: "The rows' pounds, of all species. Null for set-aside rows."
      - {name: step, data_type: integer, description: "{{ doc('hawaii_step') }}"}
      - {name: description, data_type: varchar, description: "{{ doc('hawaii_description') }}"}
      - {name: deep7_lb, data_type: double, description: "{{ doc('hawaii_deep7_lb') }}"}
      - name: event_count
        data_type: bigint
        description: "The fishing events that the rows give. 0 under a rule that drops them."
      - name: fisher_count
        data_type: integer
        description: "The fewest licences or fishers behind any figure of the row. Null for set-aside rows."
      - {name: synthetic, data_type: boolean, description: "{{ doc('hawaii_synthetic') }}"}
