unit_tests:
  - name: a_stray_report_does_not_fill_a_month
    model: int_hawaii_months
    given:
      - input: ref('int_hawaii_month_totals')
        format: csv
        rows: |
          fishing_year,month,row_count
          2013,2012-07-01,100
          2013,2012-08-01,5
          2013,2013-06-01,4
      - input: source('settings', 'hawaii')
        rows:
          - {missing_month_share: 0.05}
    expect:
      format: csv
      rows: |
        month,is_missing
        2012-07-01,false
        2012-08-01,false
        2012-09-01,true
        2012-10-01,true
        2012-11-01,true
        2012-12-01,true
        2013-01-01,true
        2013-02-01,true
        2013-03-01,true
        2013-04-01,true
        2013-05-01,true
        2013-06-01,true

  - name: light_weights_are_flagged_but_a_lighter_mix_of_species_is_not
    model: int_hawaii_light_files
    given:
      - input: ref('int_hawaii_code_totals')
        format: csv
        rows: |
          fishing_year,file_id,species_code,weighed_row_count,log_weight_sum
          2011,1,3,90,450
          2011,1,19,10,10
          2012,2,3,10,50
          2012,2,19,90,90
          2013,3,3,50,210
          2013,4,3,5,0
      - input: source('settings', 'hawaii')
        rows:
          - {light_weight_ratio: 0.6, light_weight_years: 3, light_weight_min_rows: 20}
    expect:
      rows:
        - {fishing_year: 2013, file_id: 3}

  - name: a_code_is_new_in_its_first_year_unless_that_is_the_first_loaded
    model: int_hawaii_new_codes
    given:
      - input: ref('int_hawaii_code_totals')
        format: csv
        rows: |
          fishing_year,species_code,area
          2012,19,320
          2013,19,219
          2013,22,320
          2013,19,
      - input: ref('stg_hawaii_species')
        rows:
          - {species_code: 22}
      - input: ref('int_hawaii_areas')
        rows:
          - {area: 320, zone: mhi}
      - input: source('settings', 'hawaii')
        rows:
          - {new_code_years: 3}
    expect:
      format: csv
      rows: |
        fishing_year,list,code,is_listed
        2013,species,22,true
        2013,area,219,false

  - name: a_landing_in_two_files_is_disputed
    model: int_hawaii_disputed_landings
    given:
      - input: ref('int_hawaii_located_reports')
        format: csv
        rows: |
          fishing_year,file_id,license,fished_date,species_code
          2013,1,7,2013-01-01,19
          2013,2,7,2013-01-01,19
          2013,1,7,2013-01-01,22
          2013,1,7,2013-01-01,22
          2013,2,8,2013-01-01,22
    expect:
      rows:
        - {first_file_id: 1, last_file_id: 2, landing_count: 1}
