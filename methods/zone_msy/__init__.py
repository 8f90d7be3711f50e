"""The method `zone_msy`: MSY of several zones, fitted to catch and effort or derived from an earlier fit."""

from __future__ import annotations

from collections.abc import Iterator

from expectations.zone_msy import ZONE_INPUTS
from methods.method import Inputs, Method, RunOptions, Stage
from methods.zone_msy.read import marts, read
from methods.zone_msy.settings import ZoneMsySettings


def _stages(settings: ZoneMsySettings) -> dict[str, str]:
    fit = (
        {"fit": "The least-squares fit to every zone's catch, from several starts."} if settings.data else {}
    )
    return fit | {"reference_points": "MSY, B_MSY, E_MSY and CPUE_MSY for every zone and period."}


def _run(settings: ZoneMsySettings, inputs: Inputs, options: RunOptions) -> Iterator[Stage]:
    from methods.zone_msy.stages import run

    return run(settings, inputs, options)


METHOD = Method(
    settings=ZoneMsySettings,
    marts=marts,
    read=read,
    suites=lambda settings: (ZONE_INPUTS,) if settings.data else (),
    stages=_stages,
    run=_run,
)
