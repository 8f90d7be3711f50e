unit_tests:
  - name: a_weight_repeated_on_size_rows_counts_once
    model: int_creel_catch
    given:
      - {input: ref('stg_creel_catch'), rows: []}
      - input: ref('stg_creel_flat_file')
        format: csv
        rows: |
          interview_id,catch_id,species_code,weight_lb,file_id,line
          a,1,248,10,1,2
          a,1,248,10,1,3
          a,2,248,10,1,4
          b,3,248,5,1,5
          b,3,248,6,1,6
          c,,,,1,7
    expect:
      rows:
        - {interview_id: a, weight_lb: 10, line: 2}
        - {interview_id: a, weight_lb: 10, line: 4}
        - {interview_id: b, weight_lb: null, line: 5}

  - name: narrow_groups_are_split_before_wide_ones
    description: Groupers add 10 lb to each grouper, so the wide group is split 20, 20, 40 and not 10, 10, 40.
    model: int_creel_group_shares
    given:
      - input: ref('int_creel_species')
        rows:
          - {territory: guam, species_code: a, species: A, component: deep}
          - {territory: guam, species_code: b, species: B, component: other}
          - {territory: guam, species_code: c, species: C, component: shallow}
      - input: ref('int_creel_group_members')
        format: csv
        rows: |
          territory,group_code,species_code,component
          guam,groupers,a,deep
          guam,groupers,b,other
          guam,any,a,deep
          guam,any,b,other
          guam,any,c,shallow
      - input: ref('int_creel_catch')
        format: csv
        rows: |
          territory,interview_id,species_code,weight_lb
          guam,1,a,10
          guam,1,b,10
          guam,1,c,40
          guam,1,groupers,20
          guam,2,a,999
      - input: ref('int_creel_interviews')
        rows:
          - {territory: guam, interview_id: "1", year: 2000}
          - {territory: guam, interview_id: "2", year: 2001}
      - input: ref('stg_creel_settings')
        rows:
          - {territory: guam, reference_years: "[2000]"}
    expect:
      rows:
        - {species_code: a, species: A, share: 1}
        - {species_code: b, species: B, share: 1}
        - {species_code: c, species: C, share: 1}
        - {species_code: groupers, species: A, share: 0.5}
        - {species_code: groupers, species: B, share: 0.5}
        - {species_code: any, species: A, share: 0.25}
        - {species_code: any, species: B, share: 0.25}
        - {species_code: any, species: C, share: 0.5}

  - name: a_trip_qualifies_from_half_its_weight
    model: int_creel_qualifying_trips
    given:
      - input: ref('int_creel_interview_weights')
        format: csv
        rows: |
          territory,interview_id,is_bottomfishing,fault,itemised_lb,deep_lb,shallow_lb,hours_fished,gear_count
          guam,half,true,,10,5,0,2,3
          guam,mixed,true,,10,3,3,2,1
          guam,under,true,,10,2,2,2,1
          guam,empty,true,,0,0,0,2,1
          guam,trolling,false,,10,10,0,2,1
          guam,faulty,true,no_effort,10,10,0,0,1
      - input: ref('stg_creel_settings')
        rows:
          - {territory: guam, min_bmus_share: 0.5}
    expect:
      rows:
        - {interview_id: half, component: all, weight_lb: 5, line_hours: 6}
        - {interview_id: half, component: deep, weight_lb: 5, line_hours: 6}
        - {interview_id: mixed, component: all, weight_lb: 6, line_hours: 2}

  - name: cpue_is_a_ratio_of_sums_or_a_mean_of_ratios
    model: int_creel_cpue
    given:
      - input: ref('int_creel_qualifying_trips')
        format: csv
        rows: |
          territory,year,component,weight_lb,line_hours
          guam,2000,all,6,1
          guam,2000,all,6,3
          cnmi,2000,all,6,1
          cnmi,2000,all,6,3
      - {input: ref('int_creel_purchase_trips'), rows: []}
      - input: ref('stg_creel_settings')
        rows:
          - {territory: guam, cpue_estimator: ratio_of_sums}
          - {territory: cnmi, cpue_estimator: mean_of_ratios}
    expect:
      rows:
        - {territory: guam, cpue: 3, cpue_se: 1.5}
        - {territory: cnmi, cpue: 4, cpue_se: 2}

  - name: logged_trips_are_raised_for_unknowns_and_coverage
    description: a1 = 5/4, a2 = 3/2, and p1 is the mean of 0.25 and 0.75, without the impossible 9.
    model: int_creel_daily_trips
    given:
      - input: ref('stg_creel_boat_log')
        format: csv
        rows: |
          territory,year,sample_date,port,is_charter,fished,method
          guam,2000,2000-01-03,1,false,true,2
          guam,2000,2000-01-03,1,false,true,2
          guam,2000,2000-01-03,1,false,true,
          guam,2000,2000-01-03,1,false,false,
          guam,2000,2000-01-03,1,false,,2
          guam,2000,2000-01-04,1,false,true,2
      - input: ref('int_creel_sample_days')
        rows:
          - {territory: guam, sample_date: 2000-01-03, port: "1", day_type: WD, in_calendar: true}
      - input: ref('stg_creel_coverage')
        format: csv
        rows: |
          territory,year,port,method,charter_p1,non_charter_p1
          guam,2000,1,2,1,0.25
          guam,2000,1,2,1,0.75
          guam,2000,1,2,1,9
    expect:
      rows:
        - {logged_trips: 2, a1: 1.25, a2: 1.5, p1: 0.5, trips: 7.5}

  - name: unsampled_ports_take_the_reference_ports_trips_times_p2
    description: Port 2 had 4 trips on one of 4 sample days, so the three empty days make its mean 1.
    model: int_creel_domain_trips
    given:
      - input: ref('int_creel_trip_sums')
        format: csv
        rows: |
          territory,year,port,is_charter,calendar_days,sample_days,sum_trips,sum_squared_trips
          guam,2000,1,false,100,2,6,18
          guam,2000,2,false,100,4,4,16
          guam,2000,3,false,100,2,4,8
          guam,2000,3,true,100,1,1,1
      - input: ref('int_creel_unsampled_ports')
        rows:
          - {territory: guam, year: 2000, reference_port: "2", p2: 0.5}
          - {territory: guam, year: 2000, reference_port: "3", p2: 0.5}
      - input: ref('stg_creel_settings')
        rows:
          - {territory: guam, unsampled_charters: false}
    expect:
      rows:
        - {port: "1", is_charter: false, trips: 300, trips_variance: 0}
        - {port: "2", is_charter: false, trips: 100, trips_variance: 10000}
        - {port: "3", is_charter: false, trips: 200, trips_variance: 0}
        - {port: "3", is_charter: true, trips: 100, trips_variance: null}
        - {port: unsampled, is_charter: false, trips: 150, trips_variance: 2500}

  - name: a_thin_domain_borrows_in_order_and_no_further_than_it_must
    model: int_creel_pools
    given:
      - input: ref('int_creel_domain_trips')
        format: csv
        rows: |
          domain_id,territory,year,port,day_type,method,is_charter
          port 1,guam,2005,1,WD,2,false
          port 2,guam,2005,2,WD,2,false
          port 3,guam,2005,3,WD,2,false
      - {input: ref('int_creel_unsampled_ports'), rows: []}
      - input: ref('int_creel_interview_weights')
        format: csv
        rows: |
          interview_id,territory,year,port,day_type,method,is_charter,total_lb
          a,guam,2005,1,WD,2,false,1
          b,guam,2005,1,WE,2,false,1
          c,guam,2005,2,WE,2,false,1
          d,guam,2004,3,WE,2,false,1
          e,guam,2002,3,WD,2,false,1
          too old,guam,2001,3,WD,2,false,1
          later,guam,2006,3,WD,2,false,1
          charter,guam,2005,3,WD,2,true,1
          trolling,guam,2005,3,WD,1,false,1
      - input: ref('stg_creel_settings')
        rows:
          - {territory: guam, min_interviews: 2, neighbouring_ports: "[[1, 2]]"}
    expect:
      rows:
        - {domain_id: port 1, interview_id: a, step: 0}
        - {domain_id: port 1, interview_id: b, step: 1}
        - {domain_id: port 2, interview_id: c, step: 1}
        - {domain_id: port 2, interview_id: a, step: 2}
        - {domain_id: port 2, interview_id: b, step: 2}
        - {domain_id: port 3, interview_id: d, step: 3}
        - {domain_id: port 3, interview_id: e, step: 5}

  - name: the_reference_table_is_the_last_resort
    model: int_creel_expansion
    given:
      - input: ref('int_creel_domain_trips')
        format: csv
        rows: |
          domain_id,territory,method,trips,trips_variance
          enough,guam,2,10,4
          thin,guam,2,10,4
          thin and no reference,guam,3,10,4
          nothing,guam,3,10,4
      - input: ref('int_creel_catch_sums')
        format: csv
        rows: |
          domain_id,step,interview_count,sum_lb,sum_squared_lb
          enough,4,3,9,33
          thin,0,2,8,40
          thin and no reference,0,2,8,40
      - input: ref('stg_creel_reference')
        rows:
          - {territory: guam, method: 2, sum_lb: 14, interview_count: 2}
      - input: ref('stg_creel_settings')
        rows:
          - {territory: guam, min_interviews: 3}
    expect:
      rows:
        - {domain_id: enough, pooling: earlier_years, catch_lb: 30, catch_variance: 132}
        - {domain_id: thin, pooling: reference_table, catch_lb: 70, catch_variance: null}
        - {domain_id: thin and no reference, pooling: too_few, catch_lb: 40, catch_variance: 448}
        - {domain_id: nothing, pooling: no_interviews, catch_lb: null, catch_variance: null}

  - name: the_top_share_is_of_a_whole_interview_or_seller
    model: int_creel_top_shares
    given:
      - input: ref('int_creel_split_catch')
        format: csv
        rows: |
          territory,interview_id,species,component,weight_lb
          guam,1,onaga,deep,30
          guam,1,ehu,deep,30
          guam,2,ehu,deep,20
      - input: ref('int_creel_interviews')
        format: csv
        rows: |
          territory,interview_id,year
          guam,1,2020
          guam,2,2020
      - input: ref('int_creel_purchase_trips')
        format: csv
        rows: |
          territory,year,seller_id,weight_lb
          cnmi,2020,7,45
          cnmi,2020,7,45
          cnmi,2020,8,10
    expect:
      format: csv
      rows: |
        survey,component,species,top_fisher_share
        creel,all,,0.75
        creel,deep,,0.75
        creel,deep,onaga,1
        creel,deep,ehu,0.6
        purchase,all,,0.9
