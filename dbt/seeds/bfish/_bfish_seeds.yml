seeds:
  - name: bfish_species_defaults
    description: >-
      One row per Deep 7 species. Curves are from Ault et al. (2018), Table 4; gear factors are NOAA PIFSC's.
      A loaded file with these columns replaces the list.
    config:
      column_types: {gear_factor: double, weight_a: double, weight_b: double, longest_cm: double}
    columns:
      - {name: species_code, description: '{{ doc("bfish_species_code") }}'}
      - {name: species, description: '{{ doc("bfish_species") }}'}
      - {name: gear_factor, description: '{{ doc("bfish_gear_factor") }}'}
      - {name: weight_a, description: '{{ doc("bfish_weight_a") }}'}
      - {name: weight_b, description: '{{ doc("bfish_weight_b") }}'}
      - {name: longest_cm, description: '{{ doc("bfish_longest_cm") }}'}

  - name: bfish_rules
    description: >-
      One row per rule of `marts.bfish_audit`.
    columns:
      - name: rule
        description: The rule's name.
      - name: warns
        description: Whether a load that meets the rule says so. False for what every survey holds.
      - name: finding
        description: What the rule finds.
      - name: handling
        description: "What is done with it, and the remedy."
