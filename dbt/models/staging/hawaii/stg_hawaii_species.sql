{{ own_or_built_in(
    source('raw', 'hawaii_species'), ref('hawaii_built_in_species'), 'species_code, species, category'
) }}
