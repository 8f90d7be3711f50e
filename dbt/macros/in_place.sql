{#- dbt builds a model under another name and then swaps it in, so that readers never miss it.
    Ours are built in a private copy that no one reads, where the swap would only cost time. -#}

{% macro build_in_place(kind, creation) %}
    {% set existing = load_cached_relation(this) %}
    {% set built = this.incorporate(type=kind) %}
    {{ run_hooks(pre_hooks) }}
    {% call statement('main') %}
        {% if existing %}drop {{ existing.type }} {{ existing }};{% endif %}
        {{ creation }};
        {{ descriptions(built) }}
    {% endcall %}
    {{ run_hooks(post_hooks) }}
    {% do adapter.commit() %}
    {{ return({'relations': [built]}) }}
{% endmacro %}

{#- In place of `persist_docs`, which first asks twice what columns there are. -#}
{% macro descriptions(built) %}
    {{ alter_relation_comment(built, model.description) if model.description }}
    {% for name, column in model.columns.items() %}
        comment on column {{ built }}.{{ adapter.quote(name) }}
        is {{ duckdb_escape_comment(column.description) }};
    {% endfor %}
{% endmacro %}

{% materialization table, adapter='duckdb' %}
    {{ return(build_in_place('table', create_table_as(false, this, compiled_code))) }}
{% endmaterialization %}

{% materialization view, adapter='duckdb' %}
    {{ return(build_in_place('view', create_view_as(this, compiled_code))) }}
{% endmaterialization %}
