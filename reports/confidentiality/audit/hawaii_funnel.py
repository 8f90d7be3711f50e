"""A fishing year's part in the audit funnel, whose figures are totals over all years.

The reader is taken to know the other years, so a total over years is no safer than this year's part of it.
"""

from __future__ import annotations

from collections.abc import Collection, Sequence

from reports.confidentiality.audit.hawaii_catch import MAIN, MINOR, SHARED_OUT
from reports.confidentiality.audit.parts import Part, grouped, is_confidential, secrets_among
from reports.confidentiality.audit.program import Figure, System, combined, total

FUNNEL = SHARED_OUT


def confidential_over_years(parts: Sequence[Part]) -> set[Part]:
    """Only a rule's sum over all years is published, so only that needs enough fishers."""
    lines = grouped(
        (part for part in parts if part.divided_by in ("rule", "rows")),
        lambda part: (part.divided_by, part.name, part.zone, part.species_group),
    )
    return {part for line in lines.values() if is_confidential(line) for part in line}


def add_pounds(system: System, year: str, parts: Sequence[Part], confidential: Collection[Part]) -> None:
    lines = [part for part in parts if part.divided_by == "rule"]
    for rule, within in grouped(lines, lambda part: part.name).items():
        deep7 = total(part for part in within if part.species_group == "deep7")
        system.figures += [
            Figure(("rule", rule, "weight_lb"), [total(within)], FUNNEL),
            Figure(("rule", rule, "deep7_lb"), [deep7], FUNNEL),
        ]
    # A year's nominal CPUE times its trips is their Deep 7 catch. The delta model takes in more trips.
    used, low_share = (
        [part for part in lines if part.name == rule and part.species_group == "deep7"]
        for rule in ("cpue_trip", "low_deep7_share")
    )
    system.figures.append(Figure(("nominal_cpue", year), [total(used), total(used + low_share)], MINOR))

    secret = [p for p in lines if p in confidential or (p in used and is_confidential(used))]
    catch = grouped((part for part in parts if part.divided_by == "species"), _place)
    for place, siblings in grouped(lines, _place).items():
        if place in catch:
            system.identities.append(combined([(1, total(siblings)), (-1, total(catch[place]))]))
            system.secrets += secrets_among(siblings, secret, secret)
        else:  # Duplicates and other species add up to nothing that is published.
            system.secrets += [s for part in siblings for s in secrets_among([part], secret, secret)]


def _place(part: Part) -> tuple[str, str]:
    return part.zone if part.zone in ("mhi", "unknown", "any") else "outside_mhi", part.species_group


def add_row_counts(system: System, year: str, parts: Sequence[Part], confidential: Collection[Part]) -> None:
    counts = [part for part in parts if part.divided_by == "rows"]
    system.figures += [Figure(("rule", part.name, "row_count"), [total([part])], FUNNEL) for part in counts]
    system.figures.append(Figure(("rows", year), [total(counts)], MAIN))
    system.secrets += secrets_among(counts, [part for part in counts if part in confidential])
