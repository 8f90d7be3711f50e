seeds:
  - name: creel_bmus_species
    description: One row per bottomfish management unit species (BMUS) of the territories. Moffitt et al. 2007, Table 1.
    columns:
      - {name: scientific_name, description: The scientific name.}
      - {name: common_name, description: The common name.}
      - {name: component, description: "`deep` or `shallow`."}

  - name: creel_samoa_codes
    description: >-
      One row per built-in species code of American Samoa, from NOAA's public scripts. Groups list the members
      that follow from their names among these codes, which are all managed species.
    config:
      column_types: {species_code: varchar, members: varchar}
    columns:
      - {name: species_code, description: "{{ doc('creel_species_code') }}"}
      - {name: species, description: "The scientific name of a species, or the name of a group."}
      - {name: members, description: "{{ doc('creel_members') }}"}

  - name: creel_rules
    description: One row per rule of the creel audit.
    columns:
      - {name: rule, description: "The rule's name."}
      - {name: description, description: The records that the rule finds.}
      - {name: left_out_of, description: The figures that they do not count toward.}
      - {name: remedy, description: How to bring them back. Null where nothing is wrong.}
