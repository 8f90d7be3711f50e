import os

from warehouse.transaction import transaction


def test_a_writer_removes_the_drafts_of_killed_ones_but_not_a_page_being_written(workspace):
    run, page, stale_page = (
        workspace.runs / ".000001.0a1b2c3d.part",
        workspace.reports / ".a.html.0a1b2c3d.part",
        workspace.reports / ".b.html.0a1b2c3d.part",
    )
    (run / "inputs").mkdir(parents=True)
    workspace.reports.mkdir(exist_ok=True)
    page.touch()
    stale_page.touch()
    os.utime(stale_page, (0, 0))

    with transaction(workspace, "a test"):
        assert [path.exists() for path in (run, page, stale_page)] == [False, True, False]
