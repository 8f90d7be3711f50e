seeds:
  - name: hawaii_built_in_species
    description: One row per bottomfish species code of the built-in list.
    config:
      column_types: {species_code: integer, species: varchar, category: varchar}
    columns:
      - {name: species_code, description: "{{ doc('hawaii_species_code') }}"}
      - {name: species, description: "{{ doc('hawaii_species') }}"}
      - {name: category, description: "{{ doc('hawaii_category') }}"}

  - name: hawaii_built_in_areas
    description: One row per range of areas of the built-in list. Where ranges overlap, the narrowest wins.
    config:
      column_types: {first_area: integer, last_area: integer, subarea: varchar, zone: varchar, island_group: varchar}
    columns:
      - {name: first_area, description: "{{ doc('hawaii_first_area') }}"}
      - {name: last_area, description: "{{ doc('hawaii_last_area') }}"}
      - {name: subarea, description: "{{ doc('hawaii_subarea') }}"}
      - {name: zone, description: "{{ doc('hawaii_zone') }}"}
      - {name: island_group, description: "{{ doc('hawaii_island_group') }}"}

  - name: hawaii_built_in_unreported_ratios
    description: One row per Deep 7 species and stated year, from Brodziak et al. (2014).
    config:
      column_types: {species: varchar, fishing_year: integer, unreported_ratio: double}
    columns:
      - {name: species, description: "{{ doc('hawaii_species') }}"}
      - {name: fishing_year, description: "{{ doc('hawaii_fishing_year') }}"}
      - {name: unreported_ratio, description: "{{ doc('hawaii_unreported_ratio') }}"}

  - name: hawaii_audit_rules
    description: One row per rule of the audit, in the order in which they apply.
    config:
      column_types: {step: integer, rule: varchar, description: varchar}
    columns:
      - {name: step, description: "{{ doc('hawaii_step') }}"}
      - {name: rule, description: "{{ doc('hawaii_rule') }}"}
      - {name: description, description: "{{ doc('hawaii_description') }}"}

  - name: hawaii_event_rules
    description: One row per line of the 2018 rules' funnel, which goes on from `outside_mhi` of the audit.
    config:
      column_types: {step: integer, rule: varchar, description: varchar, is_kept: boolean}
    columns:
      - {name: step, description: "{{ doc('hawaii_step') }}"}
      - {name: rule, description: "{{ doc('hawaii_event_rule') }}"}
      - {name: description, description: "{{ doc('hawaii_description') }}"}
      - {name: is_kept, description: "Whether the rows become fishing events."}
