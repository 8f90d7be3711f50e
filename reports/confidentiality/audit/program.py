"""The linear programs. A figure is safe if the true amounts could be otherwise with all that is shown unchanged."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

PROTECTION = 0.1
"""A confidential figure must be able to lie this share above and below its true value."""
LEAST_MOVE = 1.0
"""Any other withheld figure must be able to differ by a pound or a row, if that is less."""
_STILL = 1e-7  # HiGHS's tolerance, on a scale where the move asked for is 1

Name = tuple[str, ...]


@dataclass(frozen=True, eq=False)
class Amount:
    """A true amount above zero. A reader is taken to know which amounts are zero."""

    value: float


Form = Mapping[Amount, float]
"""How far a figure moves with each amount. For a sum, all ones."""


@dataclass(frozen=True)
class Figure:
    name: Name
    forms: Sequence[Form]
    """Its value, then whatever else showing it tells."""
    worth: int
    """It is withheld only where withholding all figures of less worth would not do."""


@dataclass(frozen=True)
class Secret:
    form: Form
    known: Collection[Amount] = ()
    """Amounts that may not hide it, since they may be the same fisher's."""


@dataclass
class System:
    figures: list[Figure] = field(default_factory=list)
    secrets: list[Secret] = field(default_factory=list)
    identities: list[Form] = field(default_factory=list)
    """Forms that cannot move, such as one way of dividing a total less another."""


def total(amounts: Iterable[Amount]) -> Form:
    return dict.fromkeys(amounts, 1.0)


def combined(terms: Iterable[tuple[float, Form]]) -> Form:
    """The sum of each form times its factor."""
    form: dict[Amount, float] = {}
    for factor, term in terms:
        for amount, slope in term.items():
            form[amount] = form.get(amount, 0) + factor * slope
    return form


def withhold(system: System, withheld: Collection[Name]) -> set[Name]:
    """The figures to withhold, those given among them, so that each secret and each of them can move."""
    names = {figure.name for figure in system.figures}
    if not system.secrets and names.isdisjoint(withheld):
        return set()
    proof = _Proof(system, names.intersection(withheld))
    for secret in system.secrets:
        proof.free(secret.form, PROTECTION * proof.value(secret.form), secret.known)
    checked: set[Name] = set()
    while waiting := [f for f in system.figures if f.name in proof.withheld and f.name not in checked]:
        for figure in waiting:
            form = figure.forms[0]
            proof.free(form, min(LEAST_MOVE, PROTECTION * proof.value(form)))
            checked.add(figure.name)
    return proof.withheld


class _Proof:
    """Finds moves of the amounts that leave all shown figures as they are. Withholding more spoils none of them.

    No amount moves by more than itself, so each move is also possible in reverse.
    """

    def __init__(self, system: System, withheld: set[Name]) -> None:
        self.withheld = withheld
        lines = [(figure, form) for figure in system.figures for form in figure.forms]
        forms = [*(form for _, form in lines), *system.identities, *(s.form for s in system.secrets)]
        self._amounts = list(dict.fromkeys(amount for form in forms for amount in form))
        self._places = {amount: place for place, amount in enumerate(self._amounts)}
        self._values = np.array([amount.value for amount in self._amounts])
        self._identities = self._matrix(system.identities)
        self._lines = self._matrix([form for _, form in lines])
        self._names = [figure.name for figure, _ in lines]
        self._worths = np.array([figure.worth for figure, _ in lines])
        sizes = np.array([self.value(figure.forms[0]) for figure, _ in lines])
        # Among figures of one worth, the smaller costs the reader less.
        self._costs = 4.0**self._worths * (1 + sizes / sizes.max(initial=1))
        self._moves = self._matrix([])

    @staticmethod
    def value(form: Form) -> float:
        return sum(slope * amount.value for amount, slope in form.items())

    def free(self, form: Form, distance: float, known: Collection[Amount] = ()) -> None:
        """Withhold what it takes for the form to move that far while the known amounts stay."""
        if distance <= 0:
            return
        target = self._matrix([form])[0]
        held = np.isin(np.arange(len(target)), [self._places.get(amount, -1) for amount in known])
        if ((abs(self._moves @ target) >= distance * (1 - _STILL)) & ~self._moves[:, held].any(axis=1)).any():
            return
        shown = np.array([name not in self.withheld for name in self._names])
        reach = np.where(held, 0, self._values / distance)
        for worth in (0, *np.unique(self._worths[shown])):
            move = self._cheapest_move(target, reach, shown & (self._worths <= worth), shown)
            if move is not None:
                moved = np.flatnonzero(shown & (self._worths <= worth) & (abs(self._lines @ move) > _STILL))
                self.withheld.update(self._names[line] for line in moved)
                self._moves = np.vstack([self._moves, move * distance])
                return
        self.withheld.update(self._names)  # Nothing is proved, so nothing is shown.

    def _cheapest_move(
        self, target: np.ndarray, reach: np.ndarray, loose: np.ndarray, shown: np.ndarray
    ) -> np.ndarray | None:
        """A move of the target by 1 that changes no shown line but the loose ones, and those least."""
        from scipy.optimize import linprog

        # The unknowns are the move, then each loose line's rise, then its fall.
        count = int(loose.sum())
        equations = np.vstack([target, self._identities, self._lines[shown & ~loose], self._lines[loose]])
        slack = np.vstack([np.zeros((len(equations) - count, count)), np.eye(count)])
        solved = linprog(
            np.concatenate([np.zeros(len(target)), np.tile(self._costs[loose], 2)]),
            A_eq=np.hstack([equations, -slack, slack]),
            b_eq=np.eye(1, len(equations))[0],
            bounds=np.vstack([np.column_stack([-reach, reach]), np.tile([0, np.inf], (2 * count, 1))]),
            method="highs",
        )
        return solved.x[: len(target)] if solved.success else None

    def _matrix(self, forms: Sequence[Form]) -> np.ndarray:
        matrix = np.zeros((len(forms), len(self._amounts)))
        for line, form in zip(matrix, forms, strict=True):
            line[[self._places[amount] for amount in form]] = list(form.values())
        return matrix
