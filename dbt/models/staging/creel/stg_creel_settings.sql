{% for territory in ['guam', 'american_samoa', 'cnmi'] %}
    select
        '{{ territory }}' as territory,
        unnest({{ territory }}),
        min_interviews,
        min_bmus_share,
        cpue_estimator,
        max_hours_fished,
        weight_tolerance,
        max_unclassified_share,
        unsampled_charters,
        excluded_purchase_species
    from {{ source('settings', 'creel') }}
    {% if not loop.last %}union all{% endif %}
{% endfor %}
