models:
  - name: stg_creel_boat_log
    description: One row per boat logged on a sample day.
    columns:
      - &territory {name: territory, description: "{{ doc('creel_territory') }}"}
      - &sample_date {name: sample_date, description: "{{ doc('creel_sample_date') }}"}
      - &year {name: year, description: "{{ doc('creel_year') }}"}
      - &port {name: port, description: "{{ doc('creel_port') }}"}
      - &method {name: method, description: "{{ doc('creel_method') }}"}
      - &is_charter {name: is_charter, description: "{{ doc('creel_is_charter') }}"}
      - {name: fished, description: "Whether the boat fished. Null where that is unknown."}
      - &file_id {name: file_id, description: "{{ doc('creel_file_id') }}"}
      - &line {name: line, description: "{{ doc('creel_line') }}"}
      - &synthetic {name: synthetic, description: "{{ doc('creel_synthetic') }}"}

  - name: stg_creel_calendar
    description: One row per territory and month of the survey's calendar.
    columns:
      - *territory
      - *year
      - {name: month, description: "The month, from 1."}
      - {name: weekdays, description: "The month's weekdays."}
      - {name: weekend_days, description: "The month's weekend days and holidays."}
      - *file_id
      - *line
      - *synthetic

  - name: stg_creel_catch
    description: One row per catch of a species or group in an interview in Guam or CNMI.
    columns:
      - *territory
      - &interview_id {name: interview_id, description: "{{ doc('creel_interview_id') }}"}
      - &species_code {name: species_code, description: "{{ doc('creel_species_code') }}"}
      - &weight_lb {name: weight_lb, description: "{{ doc('creel_weight_lb') }}"}
      - *file_id
      - *line
      - *synthetic

  - name: stg_creel_coverage
    description: One row per territory, quarter, port and method, with the share of trips that a shift sees.
    columns:
      - *territory
      - *year
      - {name: quarter, description: "The quarter, from 1."}
      - *port
      - *method
      - {name: charter_p1, description: "The share of charter trips that a shift sees."}
      - {name: non_charter_p1, description: "The share of other trips that a shift sees."}
      - *file_id
      - *line
      - *synthetic

  - name: stg_creel_flat_file
    description: One row per line of American Samoa's flat file. A catch's weight repeats on each of its rows.
    columns:
      - *territory
      - *interview_id
      - {name: catch_id, description: "The key of the catch."}
      - *sample_date
      - *port
      - &day_type {name: day_type, description: "{{ doc('creel_day_type') }}"}
      - *method
      - &hours_fished {name: hours_fished, description: "{{ doc('creel_hours_fished') }}"}
      - &gear_count {name: gear_count, description: "{{ doc('creel_gear_count') }}"}
      - &area {name: area, description: "{{ doc('creel_area') }}"}
      - &vessel {name: vessel, description: "The boat, where the file gives it. Confidential."}
      - *species_code
      - *weight_lb
      - *file_id
      - *line
      - *synthetic

  - name: stg_creel_interviews
    description: One row per interview in Guam or CNMI.
    columns:
      - *territory
      - *interview_id
      - *sample_date
      - *port
      - *day_type
      - *method
      - *is_charter
      - *hours_fished
      - *gear_count
      - *area
      - *vessel
      - {name: total_lb, description: "{{ doc('creel_total_lb') }}"}
      - *file_id
      - *line
      - *synthetic

  - name: stg_creel_purchases
    description: One row per purchase of a species, with a number in place of the seller's name.
    columns:
      - *territory
      - {name: purchase_date, description: "{{ doc('creel_purchase_date') }}"}
      - *year
      - {name: seller_id, description: "{{ doc('creel_seller_id') }}"}
      - &species {name: species, description: "{{ doc('creel_species') }}"}
      - *weight_lb
      - *file_id
      - *line
      - *synthetic

  - name: stg_creel_reference
    description: One row per territory and method, with the catch to assume where interviews are lacking.
    columns:
      - *territory
      - *method
      - {name: sum_lb, description: "{{ doc('creel_sum_lb') }}"}
      - {name: interview_count, description: "{{ doc('creel_interview_count') }}"}
      - *file_id
      - *line
      - *synthetic

  - name: stg_creel_sample_days
    description: One row per territory, port and sample day.
    columns:
      - *territory
      - *sample_date
      - *year
      - *day_type
      - *port
      - *file_id
      - *line
      - *synthetic

  - name: stg_creel_settings
    description: One row per territory, with its [creel] settings.
    columns:
      - *territory
      - {name: bottomfishing_method, description: "The setting `bottomfishing_method`."}
      - {name: neighbouring_ports, description: "The setting `neighbouring_ports`."}
      - {name: reference_ports, description: "The setting `reference_ports`."}
      - {name: reference_years, description: "The setting `reference_years`."}
      - {name: min_interviews, description: "The setting `min_interviews`."}
      - {name: min_bmus_share, description: "The setting `min_bmus_share`."}
      - {name: cpue_estimator, description: "The setting `cpue_estimator`."}
      - {name: max_hours_fished, description: "The setting `max_hours_fished`."}
      - {name: weight_tolerance, description: "The setting `weight_tolerance`."}
      - {name: max_unclassified_share, description: "The setting `max_unclassified_share`."}
      - {name: unsampled_charters, description: "The setting `unsampled_charters`."}
      - {name: excluded_purchase_species, description: "The setting `excluded_purchase_species`."}

  - name: stg_creel_species_codes
    description: One row per territory and code of the loaded species code tables.
    columns:
      - *territory
      - *species_code
      - *species
      - {name: members, description: "{{ doc('creel_members') }}"}
      - *file_id
      - *line
      - *synthetic

  - name: stg_creel_trailer_counts
    description: One row per count of boat trailers at a port.
    columns:
      - *territory
      - *year
      - *port
      - {name: trailers, description: "The number of boat trailers."}
      - *file_id
      - *line
      - *synthetic
