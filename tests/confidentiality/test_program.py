"""The linear programs, on systems small enough to work by hand."""

import pytest

from reports.confidentiality.audit.program import Amount, Figure, Secret, System, total, withhold


def parts_of_a_total(values, secret_count=1, worths=None):
    """The first parts are secret. Each is named by its position."""
    amounts = [Amount(value) for value in values]
    figures = [
        Figure((str(n),), [total([amount])], (worths or {}).get(n, 1)) for n, amount in enumerate(amounts)
    ]
    secret = set(amounts[:secret_count])
    secrets = [Secret(total([amount]), secret - {amount}) for amount in amounts[:secret_count]]
    return System([*figures, Figure(("total",), [total(amounts)], 9)], secrets)


def withheld(system, *given):
    return sorted(name for (name,) in withhold(system, {(name,) for name in given}))


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ([1000, 100, 5000], ["0", "1"]),
        ([1000, 60, 50, 5000], ["0", "1", "2"]),  # Either alone would put the secret within 6%.
        ([1000, 99], ["0", "1", "total"]),
    ],
)
def test_a_secret_must_be_free_by_a_tenth_each_way(values, expected):
    assert withheld(parts_of_a_total(values)) == expected


def test_two_secrets_do_not_hide_each_other():
    assert withheld(parts_of_a_total([40, 50, 300, 900], secret_count=2)) == ["0", "1", "2"]


def test_a_figure_of_less_worth_goes_first_however_large():
    assert withheld(parts_of_a_total([40, 300, 9000], worths={1: 2})) == ["0", "2"]


def test_a_figure_withheld_by_another_rule_is_freed_too():
    assert withheld(parts_of_a_total([40, 300, 900], secret_count=0), "2") == ["0", "2"]


def test_where_nothing_can_be_proved_nothing_is_shown():
    system = parts_of_a_total([40, 300])
    system.identities.append(system.secrets[0].form)
    assert withheld(system) == ["0", "1", "total"]
