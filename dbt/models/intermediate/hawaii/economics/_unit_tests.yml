unit_tests:
  - name: calendar_years_give_way_to_management_years
    model: int_hawaii_management_months
    given:
      - input: ref('int_hawaii_months')
        format: csv
        rows: |
          month
          2006-12-01
          2007-08-01
          2007-09-01
          2008-08-01
          2008-09-01
      - input: source('settings', 'hawaii')
        rows:
          - {management_years_from: 2007, management_year_first_month: 9}
    expect:
      format: csv
      rows: |
        month,year,year_start
        2006-12-01,2006,2006-01-01
        2007-09-01,2007,2007-09-01
        2008-08-01,2007,2007-09-01
        2008-09-01,2008,2008-09-01

  - name: landings_of_unknown_area_count_by_the_mhi_share
    model: int_hawaii_mhi_landings
    given:
      - input: ref('int_hawaii_located_reports')
        format: csv
        rows: |
          fishing_year,species,zone,weight_lb,vessel_number,vessel_name,license
          2013,ehu,mhi,10,HA1,Boat,1
          2013,ehu,unknown,10,,Boat,1
          2013,uku,mhi,3,,,1
          2013,ehu,mau,10,,,1
          2013,,mhi,10,,,1
      - input: ref('int_hawaii_zone_shares')
        rows:
          - {fishing_year: 2013, zone: mhi, share: 0.75}
    expect:
      format: csv
      rows: |
        vessel,mhi_lb
        HA1,10
        BOAT,7.5
        license 1,3

  - name: gini_is_over_vessels_that_landed_deep7
    model: int_hawaii_vessel_years
    given:
      - input: ref('int_hawaii_mhi_landings')
        format: csv
        rows: |
          month,vessel,fished_date,is_deep7,value_usd
          2013-01-01,a,2013-01-01,true,50
          2013-01-01,a,2013-01-02,true,20
          2013-01-01,a,2013-01-03,false,5
          2013-01-01,b,2013-01-01,true,25
          2013-01-01,c,2013-01-01,false,999
      - input: ref('int_hawaii_management_months')
        rows:
          - {month: 2013-01-01, year: 2012}
    expect:
      rows:
        - {year: 2012, vessel_count: 2, trips_per_vessel: 1.5, vessel_revenue_gini: 0.25}

  - name: real_dollars_are_those_of_the_last_year
    model: int_hawaii_deflators
    given:
      - input: source('raw', 'hawaii_price_index')
        format: csv
        rows: |
          year,price_index
          2011,100
          2012,125
      - input: source('settings', 'hawaii')
        rows:
          - {price_base_year: null}
    expect:
      format: csv
      rows: |
        year,deflator
        2011,1.25
        2012,1

  - name: a_setting_chooses_the_base_year
    model: int_hawaii_deflators
    given:
      - input: source('raw', 'hawaii_price_index')
        format: csv
        rows: |
          year,price_index
          2011,100
          2012,125
      - input: source('settings', 'hawaii')
        rows:
          - {price_base_year: 2011}
    expect:
      format: csv
      rows: |
        year,deflator
        2011,1
        2012,0.8
