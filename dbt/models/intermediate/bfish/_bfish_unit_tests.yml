unit_tests:
  - name: bfish_2016_design_keeps_the_nine_strata_in_or_out_of_the_domain
    model: int_bfish_design_cells
    given:
      - input: source('settings', 'bfish')
        rows: [{design: 2016}]
      - input: ref('stg_bfish_cells')
        rows:
          - {psu: 1, in_domain: false, stratum_2016: HB_H_S}
          - {psu: 2, in_domain: true, stratum_2016: SB_H_S}
    expect:
      rows:
        - {psu: 1, stratum: HB_H_S, rule: null}
        - {psu: 2, stratum: null, rule: cell_outside_design}

  - name: bfish_classes_take_the_stratum_of_most_of_their_cells
    model: int_bfish_design_cells
    given:
      - input: source('settings', 'bfish')
        rows: [{design: 2020}]
      - input: ref('stg_bfish_cells')
        format: csv
        rows: |
          psu,in_domain,stratum_2020,depth_class,complexity_class,hardness_class
          1,true,B,D1,MA1,HB1
          2,true,B,D1,MA1,HB1
          3,true,A,D1,MA1,HB1
          4,false,A,D1,MA1,HB1
          5,true,,D1,MA1,HB1
    expect:
      format: csv
      rows: |
        psu,stratum,class_stratum,rule
        1,B,B,
        2,B,B,
        3,A,B,ambiguous_classes
        4,,B,cell_outside_design
        5,,B,cell_without_stratum

  - name: bfish_a_sample_without_rows_is_a_zero_only_where_none_is_never_written
    model: int_bfish_usable_samples
    given:
      - input: ref('stg_bfish_samples')
        format: csv
        rows: |
          survey,gear,sample_id
          A,camera,dark
          A,camera,empty
          A,camera,unread
          A,fishing,caught
          A,fishing,zero
          B,fishing,table_missing
      - input: ref('stg_bfish_records')
        format: csv
        rows: |
          gear,record_type,sample_id,species_code
          camera,count,dark,DARK
          camera,count,dark,PRFI
          camera,count,empty,NONE
          camera,length,unread,PRFI
          fishing,catch,caught,PRFI
    expect:
      format: csv
      rows: |
        sample_id,left_out
        dark,dark_drop
        empty,
        unread,not_read
        caught,
        zero,
        table_missing,not_read

  - name: bfish_observed_depth_decides_the_stratum
    model: int_bfish_sample_strata
    given:
      - input: source('settings', 'bfish')
        rows: [{design: 2020, pool_by_year: false}]
      - input: ref('int_bfish_design_cells')
        format: csv
        rows: |
          psu,stratum,depth_class,complexity_class,hardness_class,class_stratum
          1,S1,D1,MA1,HB1,S1
          2,S2,D2,MA1,HB1,S2
          3,S5,D5,MA1,HB1,S5
          4,,D1,MA1,HB1,S1
      - input: ref('int_bfish_usable_samples')
        format: csv
        rows: |
          survey,gear,sample_id,psu,depth_m,left_out
          A,fishing,first_edge,1,70,
          A,fishing,inner_edge,1,110,
          A,fishing,last_edge,1,400,
          A,fishing,shallow,1,69.9,
          A,fishing,deep,1,400.1,
          A,fishing,blank,1,,
          A,fishing,unmapped,1,200,
          A,fishing,outside,4,100,
          A,fishing,unknown,9,100,
          A,camera,drop_1,1,100,
          A,camera,drop_2,1,130,
          A,camera,dark,1,400,dark_drop
          B,camera,other_survey,1,100,
    expect:
      format: csv
      rows: |
        sample_id,stratum,left_out
        first_edge,S1,
        inner_edge,S2,
        last_edge,S5,
        shallow,,depth_out_of_range
        deep,,depth_out_of_range
        blank,,no_depth
        unmapped,,no_stratum
        outside,S1,psu_outside_design
        unknown,,psu_not_in_frame
        drop_1,S2,
        drop_2,S2,
        dark,S2,dark_drop
        other_survey,S1,

  - name: bfish_2016_design_ignores_depth_and_a_year_can_be_pooled
    model: int_bfish_sample_strata
    given:
      - input: source('settings', 'bfish')
        rows: [{design: 2016, pool_by_year: true}]
      - input: ref('int_bfish_design_cells')
        rows: [{psu: 1, stratum: HB_H_S}]
      - input: ref('int_bfish_usable_samples')
        rows:
          - {survey: BFISH_2016_S, year: 2016, gear: fishing, psu: 1, depth_m: 500}
          - {survey: PILOT, gear: fishing, psu: 1}
    expect:
      rows:
        - {survey: BFISH_2016, stratum: HB_H_S, left_out: null}
        - {survey: PILOT, stratum: HB_H_S, left_out: null}

  - name: bfish_each_record_is_used_or_has_a_reason
    model: int_bfish_matched_records
    given:
      - input: ref('stg_bfish_species')
        rows: [{species_code: PRFI, species: opakapaka}]
      - input: ref('int_bfish_sample_strata')
        format: csv
        rows: |
          named_survey,gear,sample_id,left_out
          A,fishing,F1,
          A,fishing,F2,no_depth
          A,camera,C1,
          A,camera,C2,
      - input: ref('stg_bfish_records')
        format: csv
        rows: |
          line,survey,gear,record_type,sample_id,species_code,stated_count
          1,A,fishing,catch,F1,PRFI,
          2,,fishing,catch,F1,PRFI,
          3,B,fishing,catch,F1,PRFI,
          4,A,fishing,catch,F9,PRFI,
          5,A,fishing,catch,F2,PRFI,
          6,A,fishing,catch,F1,NONE,
          7,A,fishing,catch,F1,SEDU,
          8,A,fishing,catch,F1,,
          9,A,camera,count,C1,PRFI,3
          10,A,camera,count,C1,PRFI,4
          11,A,camera,count,C2,PRFI,
    expect:
      format: csv
      rows: |
        line,left_out
        1,
        2,
        3,no_sample
        4,no_sample
        5,sample_left_out
        6,no_fish
        7,other_species
        8,no_species
        9,repeated_count
        10,
        11,no_count

  - name: bfish_counts_are_calibrated_and_averaged_with_zeros
    model: int_bfish_calibrated_counts
    given:
      - input: ref('stg_bfish_species')
        rows:
          - {species_code: PRFI, species: opakapaka, gear_factor: 0.25}
          - {species_code: ETCA, species: ehu, gear_factor: 0.5}
      - input: ref('int_bfish_sample_strata')
        format: csv
        rows: |
          gear,sample_id,psu,left_out
          fishing,F1,1,
          camera,C1,1,
          camera,C2,1,
          camera,C3,1,dark_drop
      - input: ref('int_bfish_matched_records')
        format: csv
        rows: |
          gear,record_type,sample_id,species_code,species,stated_count,left_out
          fishing,catch,F1,PRFI,opakapaka,,
          fishing,catch,F1,PRFI,opakapaka,,
          camera,count,C1,PRFI,opakapaka,3,
          camera,length,C1,PRFI,opakapaka,,
          camera,count,C1,ETCA,ehu,2,
          camera,count,C2,ETCA,ehu,,no_count
    expect:
      format: csv
      rows: |
        gear,species,fish_per_unit
        fishing,opakapaka,8
        fishing,ehu,0
        camera,opakapaka,1.5
        camera,ehu,2

  - name: bfish_a_length_in_the_wrong_unit_gives_no_weight
    model: int_bfish_fish_weights
    given:
      - input: ref('stg_bfish_species')
        rows: [{species_code: PRFI, weight_a: 0.5, weight_b: 2, longest_cm: 110}]
      - input: ref('int_bfish_matched_records')
        format: csv
        rows: |
          line,survey,record_type,species_code,length_cm
          1,A,catch,PRFI,40
          2,A,catch,PRFI,6
          3,A,catch,PRFI,400
          4,A,catch,PRFI,4
          5,A,catch,PRFI,
          6,all_in_mm,catch,PRFI,100
          7,all_in_mm,catch,PRFI,400
          8,all_in_cm,length,PRFI,6.5
    expect:
      format: csv
      rows: |
        line,weight_kg,length_fault
        1,800,
        2,18,
        3,,length_too_long
        4,,length_too_short
        5,,no_length
        6,,length_too_long
        7,,length_too_long
        8,,length_too_short

  - name: bfish_short_fish_weigh_nothing_and_unmeasured_fish_are_missing
    model: int_bfish_gear_biomass
    given:
      - input: source('settings', 'bfish')
        rows: [{design: 2020}]
      - input: ref('int_bfish_calibrated_counts')
        format: csv
        rows: |
          survey,gear,stratum,species,psu,fish_per_unit
          A,camera,S1,ehu,1,10
          A,camera,S1,ehu,2,3
          A,camera,S1,ehu,3,0
      - input: ref('int_bfish_fish_weights')
        format: csv
        rows: |
          survey,gear,stratum,species,psu,length_cm,weight_kg,length_fault
          A,camera,S1,ehu,1,29,0.5,
          A,camera,S1,ehu,1,28.9,0.4,
          A,camera,S1,ehu,1,400,,length_too_long
    expect:
      format: csv
      rows: |
        psu,measured_count,biomass_kg_per_unit
        1,2,2.5
        2,0,
        3,0,0
