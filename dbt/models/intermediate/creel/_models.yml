models:
  - name: int_creel_catch
    description: One row per catch in an interview, from either layout. Size rows of the flat file count once.
    columns:
      - &territory {name: territory, description: "{{ doc('creel_territory') }}"}
      - &interview_id {name: interview_id, description: "{{ doc('creel_interview_id') }}"}
      - &species_code {name: species_code, description: "{{ doc('creel_species_code') }}"}
      - &weight_lb {name: weight_lb, description: "{{ doc('creel_weight_lb') }}"}
      - &file_id {name: file_id, description: "{{ doc('creel_file_id') }}"}
      - &line {name: line, description: "{{ doc('creel_line') }}"}

  - name: int_creel_catch_sums
    description: One row per domain that has interviews, with the sums of their catches.
    columns:
      - &domain_id
        name: domain_id
        description: The territory, year, port, day type, method and charter status, as one key.
      - &step
        name: step
        description: >-
          How far the pool reaches: 0 the domain, 1 the other day type, 2 neighbouring ports, 2 + n for n
          years back.
      - &interview_count {name: interview_count, description: "{{ doc('creel_interview_count') }}"}
      - {name: sum_lb, description: "{{ doc('creel_sum_lb') }}"}
      - {name: sum_squared_lb, description: "The sum of the squared catches, in square pounds."}

  - name: int_creel_code_faults
    description: One row per territory and doubt about its species code table.
    columns:
      - *territory
      - {name: fault, description: "What was found, and what to do."}

  - name: int_creel_cpue
    description: One row per territory, survey, component and year that has a qualifying trip.
    columns:
      - *territory
      - &survey {name: survey, description: "{{ doc('creel_survey') }}"}
      - &component {name: component, description: "{{ doc('creel_component') }}"}
      - &year {name: year, description: "{{ doc('creel_year') }}"}
      - {name: cpue, description: "{{ doc('creel_cpue') }}"}
      - {name: cpue_se, description: "{{ doc('creel_cpue_se') }}"}
      - {name: qualifying_trips, description: "{{ doc('creel_qualifying_trips') }}"}
      - {name: cpue_fisher_count, description: "{{ doc('creel_cpue_fisher_count') }}"}

  - name: int_creel_daily_trips
    description: One row per domain and sample day with a logged trip, adjusted for what the log misses.
    columns:
      - *domain_id
      - *territory
      - *year
      - &port {name: port, description: "{{ doc('creel_port') }}"}
      - &day_type {name: day_type, description: "{{ doc('creel_day_type') }}"}
      - &method {name: method, description: "{{ doc('creel_method') }}"}
      - &is_charter {name: is_charter, description: "{{ doc('creel_is_charter') }}"}
      - &sample_date {name: sample_date, description: "{{ doc('creel_sample_date') }}"}
      - {name: a1, description: "All logged boats over those whose fishing status is known."}
      - {name: a2, description: "Boats that fished over those whose method is known."}
      - name: p1
        description: The mean of the year's quarterly shares of trips seen. Null where none is given.
      - {name: logged_trips, description: "The trips in the log."}
      - &trips {name: trips, description: "{{ doc('creel_trips') }}"}

  - name: int_creel_domain_species
    description: One row per domain and species, which has its share of the interviews' weight.
    columns:
      - *domain_id
      - *territory
      - *year
      - *method
      - &species {name: species, description: "{{ doc('creel_species') }}"}
      - *component
      - &catch_lb {name: catch_lb, description: "{{ doc('creel_catch_lb') }}"}
      - {name: interview_ids, description: "The interviews in which the species was seen."}

  - name: int_creel_domain_trips
    description: One row per domain, with its trips in the year. Sample days without a trip count as zeros.
    columns:
      - *domain_id
      - *territory
      - *year
      - *port
      - *day_type
      - *method
      - *is_charter
      - &calendar_days {name: calendar_days, description: "{{ doc('creel_calendar_days') }}"}
      - &factor {name: factor, description: "1 for a sampled port, and p2 for the unsampled ports."}
      - &sampled_domain_ids
        name: sampled_domain_ids
        description: The domains at sampled ports whose trips, times `factor`, are this domain's.
      - &sample_days {name: sample_days, description: "{{ doc('creel_sample_days') }}"}
      - *trips
      - &trips_variance {name: trips_variance, description: "{{ doc('creel_trips_variance') }}"}

  - name: int_creel_expansion
    description: One row per domain, with its catch of all species as trips times catch per trip.
    columns:
      - *domain_id
      - *territory
      - *year
      - *port
      - *day_type
      - *method
      - *is_charter
      - *calendar_days
      - *factor
      - *sampled_domain_ids
      - *sample_days
      - *trips
      - *trips_variance
      - *interview_count
      - {name: pooling, description: "{{ doc('creel_pooling') }}"}
      - {name: catch_per_trip_lb, description: "{{ doc('creel_catch_per_trip_lb') }}"}
      - {name: catch_per_trip_variance, description: "Its variance, in square pounds."}
      - *catch_lb
      - {name: catch_variance, description: "{{ doc('creel_catch_variance') }}"}

  - name: int_creel_gaps
    description: One row per territory, survey, year and reason why its figures are not those of a whole year.
    columns:
      - *territory
      - *survey
      - *year
      - name: affects
        description: >-
          `landings`, `cpue`, `landings and cpue`, or `expansion` where there can be no landings at all.
      - {name: gap, description: "What is missing, in words."}

  - name: int_creel_group_members
    description: One row per group and species in it, also by way of narrower groups.
    columns:
      - *territory
      - {name: group_code, description: "The group's code."}
      - *species_code
      - *component

  - name: int_creel_group_shares
    description: >-
      One row per code and species that it stands for. A group is split by its members' weights in the
      reference years, narrow groups first. A group without such weight has no row.
    columns:
      - *territory
      - *species_code
      - *species
      - *component
      - {name: share, description: "The species' share of the code's weight, from 0 to 1."}

  - name: int_creel_interview_weights
    description: One row per interview, with its weight by component and any fault that keeps it out of CPUE.
    columns:
      - *territory
      - *interview_id
      - *sample_date
      - *port
      - *day_type
      - *method
      - *is_charter
      - &hours_fished {name: hours_fished, description: "{{ doc('creel_hours_fished') }}"}
      - &gear_count {name: gear_count, description: "{{ doc('creel_gear_count') }}"}
      - *file_id
      - *line
      - *year
      - {name: itemised_lb, description: "The weight of the interview's catch rows, in pounds."}
      - {name: deep_lb, description: "Deep BMUS, in pounds."}
      - {name: shallow_lb, description: "Shallow BMUS, in pounds."}
      - {name: unclassified_lb, description: "Catch of no known species, in pounds."}
      - &total_lb {name: total_lb, description: "{{ doc('creel_total_lb') }}"}
      - {name: is_bottomfishing, description: "Whether the method is the territory's bottomfishing."}
      - &fault
        name: fault
        description: The rule of `seeds.creel_rules` that leaves the trip out of CPUE. Null where none does.

  - name: int_creel_interviews
    description: One row per interview, from either layout.
    columns:
      - *territory
      - *interview_id
      - *sample_date
      - *port
      - *day_type
      - *method
      - *is_charter
      - *hours_fished
      - *gear_count
      - *total_lb
      - *file_id
      - *line
      - {name: rows_conflict, description: "Whether the interview's rows in the flat file disagree."}
      - *year

  - name: int_creel_landings
    description: >-
      One row per territory, year and component, with the expanded landings and their standard error.
    columns:
      - *territory
      - *year
      - *component
      - {name: landings_lb, description: "{{ doc('creel_landings_lb') }}"}
      - {name: landings_se_lb, description: "{{ doc('creel_landings_se_lb') }}"}
      - {name: landings_fisher_count, description: "{{ doc('creel_landings_fisher_count') }}"}

  - name: int_creel_pools
    description: One row per domain and interview that gives its catch per trip, whether its own or borrowed.
    columns:
      - *domain_id
      - *territory
      - *step
      - *interview_id

  - name: int_creel_purchase_trips
    description: One row per trip in the purchase records, which is a seller and a date.
    columns:
      - *territory
      - *year
      - {name: purchase_date, description: "{{ doc('creel_purchase_date') }}"}
      - {name: seller_id, description: "{{ doc('creel_seller_id') }}"}
      - *weight_lb
      - *fault
      - *file_id
      - *line

  - name: int_creel_qualifying_trips
    description: One row per component and bottomfishing interview in which it makes up enough of the weight.
    columns:
      - *territory
      - *year
      - *component
      - *interview_id
      - *weight_lb
      - {name: line_hours, description: "Hours of fishing times the number of lines."}

  - name: int_creel_sample_days
    description: One row per territory, port and sample day, with whether the calendar has it.
    columns:
      - *territory
      - *sample_date
      - *year
      - *day_type
      - *port
      - *file_id
      - *line
      - {name: in_calendar, description: "Whether the calendar has days of this type in the month."}

  - name: int_creel_species
    description: >-
      One row per territory and code of a species or group. A loaded code replaces the built-in one.
    columns:
      - *territory
      - *species_code
      - *species
      - *component
      - {name: members, description: "{{ doc('creel_members') }}"}
      - {name: is_loaded, description: "Whether the code comes from a loaded table and not the built-in one."}

  - name: int_creel_split_catch
    description: One row per catch and species in it, once groups are split. Weight is conserved.
    columns:
      - *territory
      - *interview_id
      - *species
      - *component
      - *weight_lb

  - name: int_creel_strata
    description: One row per territory, year, port and day type that has sample days.
    columns:
      - *territory
      - *year
      - *port
      - *day_type
      - *calendar_days
      - name: is_sampled
        description: Whether the port is expanded from its own log, and not from trailer counts.
      - name: is_reference
        description: >-
          Whether the port stands for the unsampled ones. Null where the territory has no reference ports.
      - *sample_days

  - name: int_creel_trip_sums
    description: One row per domain at a sampled port, with the sums of its daily trips.
    columns:
      - *domain_id
      - *territory
      - *year
      - *port
      - *day_type
      - *method
      - *is_charter
      - *calendar_days
      - *sample_days
      - {name: sum_trips, description: "The sum of daily trips over the sample days."}
      - {name: sum_squared_trips, description: "The sum of their squares."}

  - name: int_creel_unsampled_ports
    description: >-
      One row per territory, year and reference port, with the ratio that scales its trips to the unsampled
      ports.
    columns:
      - *territory
      - *year
      - {name: reference_port, description: "A port whose trips stand for those of the unsampled ports."}
      - {name: p2, description: "{{ doc('creel_p2') }}"}

  - name: int_creel_top_shares
    description: >-
      One row per territory, survey, year and component, and one for each species of the interviews, with the
      share of its largest seller or interview.
    columns:
      - {name: territory, description: "{{ doc('creel_territory') }}"}
      - {name: survey, description: "{{ doc('creel_survey') }}"}
      - {name: year, description: "{{ doc('creel_year') }}"}
      - {name: component, description: "{{ doc('creel_component') }}"}
      - {name: species, description: "The species. Null for the whole component."}
      - {name: top_fisher_share, description: "{{ doc('creel_top_fisher_share') }}"}
