models:
  - name: int_hawaii_fishers
    description: One row per licence and date with a CPUE gear, with the number that stands for its fisher.
    columns:
      - {name: license, description: "{{ doc('hawaii_license') }}"}
      - {name: fished_date, description: "{{ doc('hawaii_fished_date') }}"}
      - {name: fisher_id, description: "{{ doc('hawaii_fisher_id') }}"}

  - name: int_hawaii_targeted_trips
    description: One row per trip. `rule` is null where it may have been aimed at the Deep 7 in an open season.
    columns:
      - {name: fishing_year, description: "{{ doc('hawaii_fishing_year') }}"}
      - {name: fished_date, description: "{{ doc('hawaii_fished_date') }}"}
      - {name: license, description: "{{ doc('hawaii_license') }}"}
      - {name: port, description: "The first, in alphabetical order, of the ports on the rows."}
      - {name: has_hours, description: "{{ doc('hawaii_has_hours') }}"}
      - {name: hours_differ, description: "{{ doc('hawaii_hours_differ') }}"}
      - {name: row_count, description: "{{ doc('hawaii_row_count') }}"}
      - {name: weight_lb, description: "{{ doc('hawaii_weight_lb') }}"}
      - {name: deep7_lb, description: "{{ doc('hawaii_deep7_lb') }}"}
      - {name: synthetic, description: "{{ doc('hawaii_synthetic') }}"}
      - {name: rule, description: "{{ doc('hawaii_event_rule') }}"}

  - name: int_hawaii_event_trips
    description: One row per trip, with its fisher. `rule` is null where the trip goes on to give events.
    columns:
      - {name: fishing_year, description: "{{ doc('hawaii_fishing_year') }}"}
      - {name: fished_date, description: "{{ doc('hawaii_fished_date') }}"}
      - {name: license, description: "{{ doc('hawaii_license') }}"}
      - {name: port, description: "The first, in alphabetical order, of the ports on the rows."}
      - {name: has_hours, description: "{{ doc('hawaii_has_hours') }}"}
      - {name: hours_differ, description: "{{ doc('hawaii_hours_differ') }}"}
      - {name: row_count, description: "{{ doc('hawaii_row_count') }}"}
      - {name: weight_lb, description: "{{ doc('hawaii_weight_lb') }}"}
      - {name: deep7_lb, description: "{{ doc('hawaii_deep7_lb') }}"}
      - {name: synthetic, description: "{{ doc('hawaii_synthetic') }}"}
      - {name: fisher_id, description: "{{ doc('hawaii_fisher_id') }}"}
      - {name: rule, description: "{{ doc('hawaii_event_rule') }}"}

  - name: int_hawaii_event_reports
    description: One row per report row of the trips that remain, with its event and effort.
    columns:
      - {name: event_id, description: "{{ doc('hawaii_event_id') }}"}
      - {name: fishing_year, description: "{{ doc('hawaii_fishing_year') }}"}
      - {name: fished_date, description: "{{ doc('hawaii_fished_date') }}"}
      - {name: license, description: "{{ doc('hawaii_license') }}"}
      - {name: fisher_id, description: "{{ doc('hawaii_fisher_id') }}"}
      - {name: area, description: "{{ doc('hawaii_area') }}"}
      - {name: species, description: "{{ doc('hawaii_species') }}"}
      - {name: weight_lb, description: "{{ doc('hawaii_weight_lb') }}"}
      - {name: deep7_lb, description: "{{ doc('hawaii_deep7_lb') }}"}
      - {name: uku_lb, description: "{{ doc('hawaii_uku_lb') }}"}
      - {name: effort, description: "{{ doc('hawaii_effort') }}"}
      - {name: effort_unit, description: "{{ doc('hawaii_effort_unit') }}"}
      - {name: lacks_distance, description: "{{ doc('hawaii_lacks_distance') }}"}
      - {name: synthetic, description: "{{ doc('hawaii_synthetic') }}"}
      - {name: rule, description: "{{ doc('hawaii_event_rule') }}"}
