unit_tests:
  - name: the_narrowest_range_of_areas_wins
    model: int_hawaii_areas
    given:
      - input: ref('stg_hawaii_areas')
        format: csv
        rows: |
          first_area,last_area,subarea,zone
          1,3,,mau
          2,2,,unknown
          3,3,C,mhi
    expect:
      format: csv
      rows: |
        area,subarea,zone
        1,,mau
        2,,unknown
        3,,mau
        3,C,mhi

  - name: weight_is_the_greater_of_kept_and_sold
    model: int_hawaii_weighed_reports
    given:
      - input: ref('stg_hawaii_reports')
        format: csv
        rows: |
          line,kept_lb,sold_lb
          1,40,45
          2,40,30
          3,40,
          4,,7
    expect:
      format: csv
      rows: |
        line,weight_lb
        1,45
        2,40
        3,40
        4,7

  - name: the_first_of_equal_rows_is_not_a_duplicate
    model: int_hawaii_duplicates
    overrides: {macros: {is_incremental: false}}
    given:
      - input: ref('int_hawaii_weighed_reports')
        format: csv
        rows: |
          file_id,line,fishing_year,row_hash
          1,2,2013,7
          1,3,2013,8
          1,4,2013,7
          1,5,2013,7
      - input: ref('int_hawaii_year_versions')
        rows:
          - {fishing_year: 2013, version: 1}
      - input: source('settings', 'hawaii')
        rows:
          - {keep_duplicates_within_file: false}
    expect:
      rows:
        - {line: 4}
        - {line: 5}

  - name: a_setting_keeps_equal_rows
    model: int_hawaii_duplicates
    overrides: {macros: {is_incremental: false}}
    given:
      - input: ref('int_hawaii_weighed_reports')
        rows:
          - {line: 2, fishing_year: 2013, row_hash: 7}
          - {line: 3, fishing_year: 2013, row_hash: 7}
      - input: ref('int_hawaii_year_versions')
        rows:
          - {fishing_year: 2013, version: 1}
      - input: source('settings', 'hawaii')
        rows:
          - {keep_duplicates_within_file: true}
    expect:
      rows: []

  - name: only_the_duplicate_itself_is_removed
    model: int_hawaii_unique_reports
    given:
      - input: ref('int_hawaii_weighed_reports')
        format: csv
        rows: |
          file_id,line,weight_lb
          1,2,10
          1,3,20
          2,3,30
      - input: ref('int_hawaii_duplicates')
        rows:
          - {file_id: 1, line: 3}
    expect:
      rows:
        - {weight_lb: 10}
        - {weight_lb: 30}

  - name: a_trip_is_a_licence_and_a_date
    model: int_hawaii_year_totals
    overrides: {macros: {is_incremental: false}}
    given:
      - input: ref('int_hawaii_unique_reports')
        format: csv
        rows: |
          fishing_year,license,fished_date,gear,weight_lb
          2013,1,2012-07-01,3,1
          2013,1,2012-07-01,4,2
          2013,1,2013-06-30,3,4
          2013,2,,,8
          2013,,2013-01-01,3,16
      - input: ref('int_hawaii_year_versions')
        rows:
          - {fishing_year: 2013, version: 1}
      - input: source('settings', 'hawaii')
        rows:
          - {cpue_gears: "[3]"}
    expect:
      format: csv
      rows: |
        row_count,weight_lb,trip_count,fisher_count,other_gear_row_count,other_gear_lb
        5,31,2,2,2,10

  - name: bottomfish_of_any_gear_and_any_catch_by_handline_are_kept
    model: int_hawaii_bottomfish_reports
    given:
      - input: ref('int_hawaii_unique_reports')
        format: csv
        rows: |
          species_code,gear
          19,4
          19,
          3,3
          3,4
      - input: ref('stg_hawaii_species')
        rows:
          - {species_code: 19, species: opakapaka}
      - input: source('settings', 'hawaii')
        rows:
          - {cpue_gears: "[3]"}
    expect:
      format: csv
      rows: |
        species_code,species,is_cpue_gear
        19,opakapaka,false
        19,opakapaka,false
        3,,true

  - name: a_listed_subarea_overrides_its_area
    model: int_hawaii_located_reports
    overrides: {macros: {is_incremental: false}}
    given:
      - input: ref('int_hawaii_bottomfish_reports')
        format: csv
        rows: |
          fishing_year,area,subarea
          2013,16123,C
          2013,16123,A
          2013,16123,
          2013,219,
          2013,,
      - input: ref('int_hawaii_areas')
        format: csv
        rows: |
          area,subarea,zone,island_group
          16123,,mau,
          16123,C,mhi,kauai
      - input: ref('int_hawaii_year_versions')
        rows:
          - {fishing_year: 2013, version: 1}
    expect:
      format: csv
      rows: |
        area,zone,island_group
        16123,mhi,kauai
        16123,mau,
        16123,mau,
        219,unknown,
        ,unknown,
