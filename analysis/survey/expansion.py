"""From fish per camera unit to fish in the frame (Ault et al. 2018, equations 1, 2 and T-10)."""

import math

LB_PER_KG = 1 / 0.45359237
CELL_AREA_M2 = 250_000.0
RADIUS_2020_M = 27.60333457
PUBLISHED_RADIUS_2016_M = 20.2


def units_in_frame(cell_count: float, radius_m: float) -> float:
    """How many circles of the camera's radius the frame holds."""
    return cell_count * CELL_AREA_M2 / (math.pi * radius_m**2)


def radius_for(biomass_per_unit: float, cell_count: float, biomass: float) -> float:
    """The radius at which the survey gives this biomass. Both weights are in one unit."""
    return math.sqrt(biomass_per_unit * cell_count * CELL_AREA_M2 / (math.pi * biomass))


def corrected_radius(radius_m: float) -> float:
    """The radius that gives the same pounds, once kilograms that were read as pounds are converted."""
    return radius_m * math.sqrt(LB_PER_KG)


def design_radius(design: int) -> float:
    """The radius that belongs to a design, for weights that are converted correctly."""
    return corrected_radius(PUBLISHED_RADIUS_2016_M) if design == 2016 else RADIUS_2020_M
