name: bottomfish
profile: bottomfish
require-dbt-version: [">=1.11.0", "<1.12.0"]

flags:
  send_anonymous_usage_stats: false
  require_generic_test_arguments_property: true

seeds:
  bottomfish:
    +schema: seeds
    +persist_docs: {relation: true, columns: true}

models:
  bottomfish:
    +persist_docs: {relation: true, columns: true}
    staging:
      +schema: staging
      +materialized: view
    intermediate:
      +schema: intermediate
      +materialized: view
    marts:
      +schema: marts
      +materialized: table
      +contract: {enforced: true}
