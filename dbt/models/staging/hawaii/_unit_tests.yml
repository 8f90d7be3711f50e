unit_tests:
  - name: the_built_in_list_serves_until_one_is_loaded
    model: stg_hawaii_species
    given:
      - input: source('raw', 'hawaii_species')
        rows: []
      - input: ref('hawaii_built_in_species')
        rows:
          - {species_code: 19, species: opakapaka}
    expect:
      rows:
        - {species_code: 19}

  - name: a_loaded_list_replaces_the_whole_built_in_one
    model: stg_hawaii_species
    given:
      - input: source('raw', 'hawaii_species')
        rows:
          - {species_code: 22, species: onaga}
      - input: ref('hawaii_built_in_species')
        rows:
          - {species_code: 19, species: opakapaka}
    expect:
      rows:
        - {species_code: 22}
