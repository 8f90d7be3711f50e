{{ own_or_built_in(
    source('raw', 'hawaii_unreported_ratios'),
    ref('hawaii_built_in_unreported_ratios'),
    'species, fishing_year, unreported_ratio'
) }}
