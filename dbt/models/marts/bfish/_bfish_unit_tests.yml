unit_tests:
  - name: bfish_gears_are_averaged_where_both_have_a_value
    model: bfish_density
    given:
      - input: ref('int_bfish_gear_biomass')
        format: csv
        rows: |
          gear,psu,fish_per_unit,biomass_kg_per_unit
          fishing,1,2,4
          camera,1,0,0
          fishing,2,2,4
          camera,2,6,
          camera,3,6,
    expect:
      format: csv
      rows: |
        psu,fish_per_unit,biomass_kg_per_unit,gear_count
        1,1,2,2
        2,4,4,1
        3,6,,0
