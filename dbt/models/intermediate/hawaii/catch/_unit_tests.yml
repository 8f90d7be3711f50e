unit_tests:
  - name: catch_needs_no_licence_and_only_bottomfish_is_catch
    model: int_hawaii_reported_catch
    given:
      - input: ref('int_hawaii_located_reports')
        format: csv
        rows: |
          species,category,license,weight_lb
          ehu,deep7,1,10
          ehu,deep7,1,20
          ehu,deep7,2,5
          uku,primary,,8
          ,,3,99
    expect:
      format: csv
      rows: |
        species,is_deep7,weight_lb,fisher_count
        ehu,true,35,2
        uku,false,8,1

  - name: zone_shares_follow_known_deep7_catch_or_go_to_mhi
    model: int_hawaii_zone_shares
    given:
      - input: ref('int_hawaii_reported_catch')
        format: csv
        rows: |
          fishing_year,zone,is_deep7,weight_lb
          2013,mhi,true,30
          2013,mau,true,10
          2013,mau,false,500
          2013,unknown,true,500
          2000,mau,false,5
          2000,mau,true,0
          2000,unknown,true,10
    expect:
      format: csv
      rows: |
        fishing_year,zone,share
        2013,mhi,0.75
        2013,mau,0.25
        2000,mhi,1

  - name: catch_of_unknown_area_is_shared_and_its_fishers_hide_nobody
    model: int_hawaii_prorated_catch
    given:
      - input: ref('int_hawaii_reported_catch')
        format: csv
        rows: |
          fishing_year,zone,species,weight_lb,fisher_count
          2013,mhi,ehu,30,1
          2013,unknown,ehu,100,5
      - input: ref('int_hawaii_zone_shares')
        format: csv
        rows: |
          fishing_year,zone,share
          2013,mhi,0.75
          2013,mau,0.25
    expect:
      format: csv
      rows: |
        zone,reported_lb,prorated_lb,fisher_count
        mhi,105,75,1
        mau,25,25,5

  - name: ratios_are_linear_between_stated_years_and_level_beyond
    model: int_hawaii_unreported_ratios
    given:
      - input: ref('stg_hawaii_unreported_ratios')
        format: csv
        rows: |
          species,fishing_year,unreported_ratio
          ehu,1997,2
          ehu,2001,1
      - input: ref('int_hawaii_year_totals')
        format: csv
        rows: |
          fishing_year
          1950
          1997
          1998
          2001
          2013
    expect:
      format: csv
      rows: |
        fishing_year,unreported_ratio
        1950,2
        1997,2
        1998,1.75
        2001,1
        2013,1
