models:
  - name: bfish_frame
    description: >-
      One row per cell that the design covers.
    columns:
      - name: psu
        data_type: integer
        description: '{{ doc("bfish_psu") }}'
      - name: stratum
        data_type: varchar
        description: '{{ doc("bfish_stratum") }}'
      - name: island
        data_type: varchar
        description: '{{ doc("bfish_island") }}'
      - name: latitude_deg
        data_type: double
        description: '{{ doc("bfish_latitude_deg") }}'
      - name: longitude_deg
        data_type: double
        description: '{{ doc("bfish_longitude_deg") }}'
      - name: synthetic
        data_type: boolean
        description: '{{ doc("bfish_synthetic") }}'

  - name: bfish_density
    description: >-
      One row per survey, sampled PSU, stratum and species, with true zeros: the mean of the gears that have a
      value. A PSU has two strata where its samples were taken in two depth classes.
    columns:
      - name: survey
        data_type: varchar
        description: '{{ doc("bfish_survey") }}'
      - name: year
        data_type: integer
        description: '{{ doc("bfish_year") }}'
      - name: psu
        data_type: integer
        description: '{{ doc("bfish_psu") }}'
      - name: stratum
        data_type: varchar
        description: '{{ doc("bfish_stratum") }}'
      - name: species
        data_type: varchar
        description: '{{ doc("bfish_species") }}'
      - name: fish_per_unit
        data_type: double
        description: '{{ doc("bfish_fish_per_unit") }}'
      - name: biomass_kg_per_unit
        data_type: double
        description: '{{ doc("bfish_biomass_kg_per_unit") }}'
      - name: gear_count
        data_type: integer
        description: The gears that give a biomass.
      - name: synthetic
        data_type: boolean
        description: '{{ doc("bfish_synthetic") }}'

  - name: bfish_lengths
    description: >-
      One row per measured fish of any size. Weight each row by `fish_per_unit`, and each stratum by its share
      of the frame: the rows alone are no length frequency of the stock.
    columns:
      - name: survey
        data_type: varchar
        description: '{{ doc("bfish_survey") }}'
      - name: year
        data_type: integer
        description: '{{ doc("bfish_year") }}'
      - name: gear
        data_type: varchar
        description: '{{ doc("bfish_gear") }}'
      - name: psu
        data_type: integer
        description: '{{ doc("bfish_psu") }}'
      - name: stratum
        data_type: varchar
        description: '{{ doc("bfish_stratum") }}'
      - name: species
        data_type: varchar
        description: '{{ doc("bfish_species") }}'
      - name: length_cm
        data_type: double
        description: '{{ doc("bfish_length_cm") }}'
      - name: weight_kg
        data_type: double
        description: '{{ doc("bfish_weight_kg") }}'
      - name: recorded_weight_lb
        data_type: double
        description: '{{ doc("bfish_recorded_weight_lb") }}'
      - name: fish_per_unit
        data_type: double
        description: The part of its PSU's fish per camera unit that this fish stands for.
      - name: synthetic
        data_type: boolean
        description: '{{ doc("bfish_synthetic") }}'

  - name: bfish_effort
    description: >-
      One row per survey and gear.
    columns:
      - name: survey
        data_type: varchar
        description: '{{ doc("bfish_survey") }}'
      - name: year
        data_type: integer
        description: '{{ doc("bfish_year") }}'
      - name: gear
        data_type: varchar
        description: '{{ doc("bfish_gear") }}'
      - name: design
        data_type: integer
        description: "The design that the marts were built with: 2016 or 2020."
      - name: min_length_cm
        data_type: double
        description: '{{ doc("bfish_min_length_cm") }}'
      - name: sample_count
        data_type: integer
        description: The samples or drops that are loaded.
      - name: used_sample_count
        data_type: integer
        description: Those that are used. `marts.bfish_audit` lists the rest.
      - name: psu_count
        data_type: integer
        description: The PSUs with a used sample.
      - name: sighting_count
        data_type: integer
        description: The cases of a species counted in a PSU.
      - name: unmeasured_count
        data_type: integer
        description: Those of them in which no fish was measured.
      - name: synthetic
        data_type: boolean
        description: '{{ doc("bfish_synthetic") }}'

  - name: bfish_audit
    description: >-
      One row per loaded row and rule that leaves it out or casts doubt on it. Rows that could not be loaded
      are in `raw.set_aside`.
    columns:
      - name: survey
        data_type: varchar
        description: '{{ doc("bfish_survey") }}'
      - name: year
        data_type: integer
        description: '{{ doc("bfish_year") }}'
      - name: rule
        data_type: varchar
        description: '{{ doc("bfish_rule") }}'
      - name: gear
        data_type: varchar
        description: '{{ doc("bfish_gear") }}'
      - name: sample_id
        data_type: varchar
        description: '{{ doc("bfish_sample_id") }}'
      - name: psu
        data_type: integer
        description: '{{ doc("bfish_psu") }}'
      - name: species
        data_type: varchar
        description: '{{ doc("bfish_species") }}'
      - name: detail
        data_type: varchar
        description: "The depth, species code, count or length that was found."
      - name: file_name
        data_type: varchar
        description: '{{ doc("bfish_file_name") }}'
      - name: line
        data_type: bigint
        description: '{{ doc("bfish_line") }}'
      - name: synthetic
        data_type: boolean
        description: '{{ doc("bfish_synthetic") }}'

  - name: bfish_warnings
    description: >-
      One row per survey and kind of fault in its data.
    columns:
      - name: year
        data_type: integer
        description: '{{ doc("bfish_year") }}'
      - name: topic
        data_type: varchar
        description: "The rule of the audit, or the kind of thin stratum."
      - name: message
        data_type: varchar
        description: "What was found, where, and what was done."
