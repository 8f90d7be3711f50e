"""dbt's nodes as Dagster's assets and checks, as dagster-dbt names and links them."""

import json
from collections.abc import Callable, Mapping
from importlib import metadata
from pathlib import Path
from typing import Any

import dagster as dg

from dagster_project.installation import made_once
from dagster_project.marts import dbt_project
from warehouse.workspace import Workspace

NODE = "dagster_dbt/unique_id"
_STEP = "dbt_build"
Decorator = Callable[[Callable[..., Any]], dg.AssetsDefinition]


def by_dagster_dbt(manifest: Mapping[str, Any]) -> Decorator:
    """With all that the UI shows."""
    from dagster_dbt import DagsterDbtTranslator, dbt_assets

    class Translator(DagsterDbtTranslator):
        def get_group_name(self, dbt_resource_props: Mapping[str, Any]) -> str:
            """The folder that names the domain: `hawaii` for models/marts/hawaii/ and seeds/hawaii/."""
            return dbt_resource_props["fqn"][2 if dbt_resource_props["resource_type"] == "model" else 1]

    return dbt_assets(manifest=manifest, name=_STEP, dagster_dbt_translator=Translator())


def as_kept(workspace: Workspace, manifest: Mapping[str, Any]) -> Decorator:
    """The same graph, from a note of it that is made once for an installation: dagster-dbt takes seconds to import."""

    def write(folder: Path) -> None:
        assets = by_dagster_dbt(manifest)(lambda: None)
        (folder / "graph.json").write_text(json.dumps(_graph(assets)), encoding="utf-8")

    depends_on = [dbt_project.identity(), metadata.version("dagster-dbt"), Path(__file__).read_text("utf-8")]
    graph = json.loads(
        (made_once(workspace, "assets", " ".join(depends_on), write) / "graph.json").read_bytes()
    )
    checks = [
        dg.AssetCheckSpec(**(check | {"asset": dg.AssetKey(check["asset"])})) for check in graph["checks"]
    ]
    specs = [dg.AssetSpec(**asset) for asset in graph["assets"]]
    return dg.multi_asset(name=_STEP, specs=specs, check_specs=checks, can_subset=True)


def _graph(assets: dg.AssetsDefinition) -> dict[str, list[dict[str, Any]]]:
    return {
        "assets": [
            {
                "key": spec.key.path,
                "deps": [dep.asset_key.path for dep in spec.deps],
                "metadata": {NODE: spec.metadata[NODE]},
                **{name: getattr(spec, name) for name in ("group_name", "code_version", "skippable", "tags")},
            }
            for spec in assets.specs
        ],
        "checks": [
            {
                "name": spec.name,
                "asset": spec.asset_key.path,
                "additional_deps": [dep.asset_key.path for dep in spec.additional_deps],
                "blocking": spec.blocking,
                "metadata": {NODE: spec.metadata[NODE]},
            }
            for spec in assets.check_specs
        ],
    }
