{{ own_or_built_in(
    source('raw', 'hawaii_areas'), ref('hawaii_built_in_areas'), 'first_area, last_area, subarea, zone, island_group'
) }}
