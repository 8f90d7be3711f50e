"""What the first release stored is exported under today's audit, without being built again."""

import tarfile

import pandas as pd
import pytest

from tests.compatibility.test_old_workspaces import PACKED
from warehouse.workspace import Workspace

pytestmark = pytest.mark.slow


def test_its_public_export_withholds_what_it_cannot_clear(cli, query, tmp_path):
    with tarfile.open(PACKED[0]) as archive:
        archive.extractall(tmp_path / "old", filter="data")
    workspace = Workspace.open(tmp_path / "old")
    cli("export", tmp_path / "out", "--public", "--no-figures", "-w", workspace)
    catch, used, funnel = (
        pd.read_parquet(tmp_path / "out" / f"{name}.parquet")
        for name in ("marts.hawaii_catch", "results.catch_used", "results.audit_funnel")
    )
    small = query(workspace, "select fisher_count < 3 as small from marts.hawaii_catch")["small"]
    assert small.any()
    assert catch.loc[small, "reported_lb"].isna().all()
    # A row that is mostly shared-out catch tells the zones' shares, so it goes, and others of its year with it.
    telling = query(
        workspace,
        "select fishing_year from marts.hawaii_catch where zone = 'mhi' and is_deep7 and prorated_lb > reported_lb / 2",
    )
    main = catch.query("zone == 'mhi' and is_deep7 and fishing_year <= 2022")
    assert set(main.loc[main["reported_lb"].isna(), "fishing_year"]) == set(telling["fishing_year"]) == {2017}
    assert used["reported"].notna().all()
    assert funnel["deep7_lb"].isna().all()
    assert (tmp_path / "out" / "stock-synthesis" / "results.deep7" / "deep7.indices.csv").is_file()
