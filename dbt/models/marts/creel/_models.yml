models:
  - name: creel_audit
    description: >-
      One row per territory, year and rule. Each interview is under exactly one rule about interviews; rules
      about catch rows repeat some of their weight.
    columns:
      - &territory {name: territory, data_type: varchar, description: "{{ doc('creel_territory') }}"}
      - &year {name: year, data_type: integer, description: "{{ doc('creel_year') }}"}
      - &rule {name: rule, data_type: varchar, description: "The rule, as in `seeds.creel_rules`."}
      - {name: description, data_type: varchar, description: "The records that the rule finds."}
      - &left_out_of
        name: left_out_of
        data_type: varchar
        description: The figures that the records do not count toward.
      - {name: row_count, data_type: integer, description: "The number of records."}
      - &weight_lb {name: weight_lb, data_type: double, description: "{{ doc('creel_weight_lb') }}"}
      - &fisher_count
        name: fisher_count
        data_type: integer
        description: >-
          The sellers or, since creel records name no fisher, the interviews behind the row's weights.
      - &synthetic {name: synthetic, data_type: boolean, description: "{{ doc('creel_synthetic') }}"}

  - name: creel_expansion
    description: >-
      One row per domain of a creel survey (territory, year, port, day type, method and charter), with its
      trips and catch of all species. Domains share samples, so do not add up their variances. `creel_series`
      has the standard error of a year.
    columns:
      - *territory
      - *year
      - {name: port, data_type: varchar, description: "{{ doc('creel_port') }}"}
      - {name: day_type, data_type: varchar, description: "{{ doc('creel_day_type') }}"}
      - {name: method, data_type: integer, description: "{{ doc('creel_method') }}"}
      - {name: is_charter, data_type: boolean, description: "{{ doc('creel_is_charter') }}"}
      - {name: calendar_days, data_type: integer, description: "{{ doc('creel_calendar_days') }}"}
      - {name: sample_days, data_type: integer, description: "{{ doc('creel_sample_days') }}"}
      - {name: p2, data_type: double, description: "{{ doc('creel_p2') }}"}
      - {name: trips, data_type: double, description: "{{ doc('creel_trips') }}"}
      - {name: trips_variance, data_type: double, description: "{{ doc('creel_trips_variance') }}"}
      - {name: pooling, data_type: varchar, description: "{{ doc('creel_pooling') }}"}
      - {name: catch_per_trip_lb, data_type: double, description: "{{ doc('creel_catch_per_trip_lb') }}"}
      - &catch_lb {name: catch_lb, data_type: double, description: "{{ doc('creel_catch_lb') }}"}
      - {name: catch_variance, data_type: double, description: "{{ doc('creel_catch_variance') }}"}
      - *fisher_count
      - &is_complete
        name: is_complete
        data_type: boolean
        description: False where the year's records have a gap, which `creel_warnings` names.
      - *synthetic

  - name: creel_files
    description: One row per territory and file that its creel or purchase figures rest on.
    columns:
      - *territory
      - &survey {name: survey, data_type: varchar, description: "{{ doc('creel_survey') }}"}
      - {name: file_id, data_type: integer, description: "{{ doc('creel_file_id') }}"}
      - &file_name {name: file_name, data_type: varchar, description: "The file's name when it was loaded."}
      - {name: file_checksum, data_type: varchar, description: "The file's SHA-256, its name in archive/."}
      - *synthetic

  - name: creel_left_out
    description: >-
      One row per record that a rule leaves out of CPUE or landings, with its file and line. Confidential.
    columns:
      - *territory
      - *year
      - *rule
      - *left_out_of
      - {name: subject, data_type: varchar, description: "The interview, day or code that is at fault."}
      - *weight_lb
      - *file_name
      - {name: line, data_type: integer, description: "{{ doc('creel_line') }}"}
      - *synthetic

  - name: creel_series
    description: >-
      One row per territory, survey, component and year, with landings, CPUE and standard effort. Filter on
      `is_complete` before comparing years.
    columns:
      - *territory
      - *survey
      - &component {name: component, data_type: varchar, description: "{{ doc('creel_component') }}"}
      - *year
      - {name: landings_lb, data_type: double, description: "{{ doc('creel_landings_lb') }}"}
      - {name: landings_se_lb, data_type: double, description: "{{ doc('creel_landings_se_lb') }}"}
      - {name: cpue, data_type: double, description: "{{ doc('creel_cpue') }}"}
      - {name: cpue_se, data_type: double, description: "{{ doc('creel_cpue_se') }}"}
      - name: effort
        data_type: double
        description: Standard effort in `effort_unit`, which is landings over CPUE.
      - {name: effort_unit, data_type: varchar, description: "`line_hour`, or `trip` for purchases."}
      - {name: qualifying_trips, data_type: integer, description: "{{ doc('creel_qualifying_trips') }}"}
      - name: landings_fisher_count
        data_type: integer
        description: "{{ doc('creel_landings_fisher_count') }}"
      - {name: cpue_fisher_count, data_type: integer, description: "{{ doc('creel_cpue_fisher_count') }}"}
      - *fisher_count
      - &top_fisher_share
        name: top_fisher_share
        data_type: double
        description: "{{ doc('creel_top_fisher_share') }}"
      - *is_complete
      - name: landings_gap
        data_type: varchar
        description: Why the landings are not those of a whole year. Null where they are.
      - name: cpue_gap
        data_type: varchar
        description: Why CPUE is not that of a whole year. Null where it is.
      - *synthetic

  - name: creel_species_catch
    description: >-
      One row per territory, year and species, with the expanded catch of all methods, once groups are split.
    columns:
      - *territory
      - *year
      - {name: species, data_type: varchar, description: "{{ doc('creel_species') }}"}
      - *component
      - *catch_lb
      - *fisher_count
      - *top_fisher_share
      - *is_complete
      - *synthetic

  - name: creel_warnings
    description: One row per thing that a data manager should look at in the creel and purchase data.
    columns:
      - name: year
        data_type: integer
        description: The year. Null where the warning spans several, or has none.
      - {name: topic, data_type: varchar, description: "What the warning is about."}
      - {name: message, data_type: varchar, description: "What was found, and what to do."}
      - *territory
