"""From files to the published warehouse: raw tables, dbt models, their checks, and publishing."""

from collections.abc import Iterator, Mapping
from typing import Any

import dagster as dg

from dagster_project.assets.dbt_specs import NODE, Decorator
from dagster_project.assets.metadata import ROW_COUNT, check_result
from dagster_project.checking import data_suites
from dagster_project.marts.build import Build
from dagster_project.session import Session
from expectations.suite import Suite
from warehouse.file_kind import all_kinds

FILES = dg.AssetKey("files")
WAREHOUSE = dg.AssetKey("warehouse")

Event = dg.MaterializeResult[Any] | dg.AssetCheckResult


class DataAssets:
    def __init__(self, manifest: Mapping[str, Any], as_dbt_assets: Decorator) -> None:
        self.models = _models(manifest, as_dbt_assets)
        self.definitions = [_raw_tables(manifest), self.models, _expectations(), _warehouse(self.models)]

    def needed_by(self, build: Build) -> dg.AssetSelection:
        raw = [key for key in self.definitions[0].keys if ".".join(key.path) in build.changed_sources]
        models = [spec.key for spec in self.models.specs if spec.metadata[NODE] in build.plan.nodes]
        tests = [spec.key for spec in self.models.check_specs if spec.metadata[NODE] in build.plan.nodes]
        loaded = [FILES, *raw] if raw else []
        assets = dg.AssetSelection.assets(*loaded, *models, WAREHOUSE).without_checks()
        checks = [*tests, *map(_check_key, build.suites)]
        return assets | dg.AssetSelection.checks(*checks) if checks else assets


def _raw_tables(manifest: Mapping[str, Any]) -> dg.AssetsDefinition:
    sources = {(s["source_name"], s["name"]): s["description"] for s in manifest["sources"].values()}
    kinds = all_kinds()
    sources |= {("raw", name): kind.description for name, kind in kinds.items()}
    files = dg.AssetSpec(
        FILES,
        description="The files given to `bottomfish ingest` or dropped in inbox/, kept in archive/ by checksum.",
        group_name="workspace",
        skippable=True,
    )
    tables = [
        dg.AssetSpec(
            [schema, name],
            deps=[] if schema == "settings" else [FILES],
            description=f"[{name}] in bottomfish.toml." if schema == "settings" else description,
            group_name=kinds[name].domain if name in kinds else name if schema == "settings" else "workspace",
            kinds={"duckdb"},
            skippable=True,
        )
        for (schema, name), description in sources.items()
    ]

    @dg.multi_asset(name="load_files", specs=[files, *tables], can_subset=True)
    def load_files(context: dg.AssetExecutionContext, session: dg.ResourceParam[Session]) -> Iterator[Event]:
        build = session.build
        if FILES in context.selected_asset_keys:
            yield dg.MaterializeResult(asset_key=FILES, metadata={"loaded": list(build.request.files)})
        keys = context.selected_asset_keys - {FILES}
        rows = build.row_counts({key: key.path for key in keys if key.path[0] != "settings"})
        for key in keys:
            yield dg.MaterializeResult(asset_key=key, metadata={ROW_COUNT: rows.get(key, 1)})

    return load_files


def _models(manifest: Mapping[str, Any], as_dbt_assets: Decorator) -> dg.AssetsDefinition:
    @as_dbt_assets
    def dbt_build(context: dg.AssetExecutionContext, session: dg.ResourceParam[Session]) -> Iterator[Event]:
        build, selected = session.build, context.assets_def
        assets = {spec.metadata[NODE]: spec.key for spec in selected.specs}
        tests = {spec.metadata[NODE]: spec.key for spec in selected.check_specs}
        build.also_build |= assets.keys() | tests.keys()
        built = {key: r for key, r in build.transformed.items() if key in assets and r.status == "success"}
        # Counting a view's rows would run it again.
        nodes = {key: manifest["nodes"][key] for key in built}
        stored = {
            k: (n["schema"], n["name"]) for k, n in nodes.items() if n["config"]["materialized"] != "view"
        }
        rows = build.row_counts(stored)
        for key, result in built.items():
            metadata = {"seconds": result.seconds, **({ROW_COUNT: rows[key]} if key in rows else {})}
            yield dg.MaterializeResult(asset_key=assets[key], metadata=metadata)
        for key, check in build.dbt_checks.items():
            if key in tests:
                yield check_result(tests[key], [check])
        build.require_transformed()

    return dbt_build


def _check_key(suite: Suite) -> dg.AssetCheckKey:
    return dg.AssetCheckKey(dg.AssetKey(suite.table.split(".")), f"expect_{suite.name}")


def _expectations() -> dg.AssetsDefinition:
    suites = {_check_key(suite): suite for suite in data_suites()}
    specs = [
        dg.AssetCheckSpec(
            key.name,
            asset=key.asset_key,
            description=f"Great Expectations: {'; '.join(e.meaning for e in suite.expectations)}.",
            blocking=True,
        )
        for key, suite in suites.items()
    ]

    @dg.multi_asset_check(name="check_data", specs=specs, can_subset=True)
    def check_data(
        context: dg.AssetCheckExecutionContext, session: dg.ResourceParam[Session]
    ) -> Iterator[dg.AssetCheckResult]:
        for key in context.selected_asset_check_keys:
            yield check_result(key, session.build.check(suites[key]))
        session.build.require_checked()

    return check_data


def _warehouse(models: dg.AssetsDefinition) -> dg.AssetsDefinition:
    @dg.asset(
        key=WAREHOUSE,
        deps=[key for key in models.keys if key.path[0] == "marts"],
        description="warehouse.duckdb. The private build replaces it in one step, once every check has passed.",
        group_name="workspace",
        kinds={"duckdb"},
    )
    def publish(session: dg.ResourceParam[Session]) -> dg.MaterializeResult[Any]:
        result = session.build.result
        return dg.MaterializeResult(
            metadata={"changed": result.published, "warnings": list(result.new_warnings)}
        )

    return publish
