"""Layouts that are read as saved, from the file and from `pd.read_csv` of it alike."""

import numpy as np
import pandas as pd
import pytest

from bottomfish.any_stock.choices import Choices
from bottomfish.any_stock.layout import lay_out
from bottomfish.api import _tables
from tests.any_stock.tables import (
    CV,
    CV2,
    EFFORT,
    EFFORT2,
    LATE,
    SMALL,
    YEARS,
    A,
    B,
    C,
    D,
    N,
    U,
    V,
    catch_of,
    indices_of,
    late,
    read,
    stacked,
    wide,
    written,
)  # fmt: skip

pytestmark = pytest.mark.slow

CATCH, CPUE, ROWS = wide(catch=A), wide(cpue=U), np.arange(1, 13)


def case(*tables, catch=A, indices=(U,), cv=None, unit=None):
    return tables, catch, indices, cv, unit


def ragged(values):
    return np.append(values[LATE], [np.nan] * 4)


def synthesis(fleet, values, cv, **more):
    return wide(month=7, index=fleet, obs=values, se_log=cv, **more).dropna()


SPICT = {
    "own times": case(pd.DataFrame({"timeC": YEARS, "obsC": A, "timeI": YEARS + 0.75, "obsI": U})),
    "times not in step with the rows": case(
        pd.DataFrame({"obsC": A, "timeC": YEARS, "obsI": ragged(U), "timeI": ragged(YEARS + 0.25)}),
        indices=[late(U)],
    ),
    "two indices": case(
        pd.DataFrame(
            {"timeC": YEARS, "obsC": A, "timeI1": YEARS + 0.1, "obsI1": U, "timeI2": ragged(YEARS + 0.6)}
            | {"obsI2": ragged(V), "stdevfacI1": 1 + CV, "dtc": 1}
        ),
        indices=[U, late(V)],
    ),
    "two files": case(
        pd.DataFrame({"timeC": YEARS, "obsC": A}), pd.DataFrame({"timeI": YEARS + 0.5, "obsI": U})
    ),
    "a survey after the last catch": case(
        pd.DataFrame(
            {"year": [*YEARS, 2012], "catch": [*A, None], "year.index1": [*YEARS, 2012.1], "index1": [*U, 9]}
        )
    ),
    "effort": case(
        pd.DataFrame({"timeC": YEARS, "obsC": A, "timeE": YEARS, "obsE": EFFORT}), indices=[A / EFFORT]
    ),
    "quarterly catch": case(
        pd.DataFrame(
            {
                "timeC": np.repeat(YEARS, 4) + np.tile([0, 0.25, 0.5, 0.75], 12),
                "obsC": np.c_[A, B, C, D].ravel(),
            }
        ),
        CPUE,
        catch=A + B + C + D,
    ),
    "blocks with a year each": case(
        pd.concat([CATCH, pd.DataFrame({"year": ragged(YEARS), "cpue": ragged(U)})], axis=1),
        indices=[late(U)],
    ),
    "a time under any heading": case(CATCH, wide(when=YEARS + 0.4, trawl=U)),
    "split by spaces": case(wide(catch=A, cpue=U).to_csv(sep=" ", index=False)),
}
SYNTHESIS = {
    "two fleets": case(
        CATCH,
        pd.concat([synthesis(2, U, CV), synthesis(3, late(V), CV2)]),
        indices=[U, late(V)],
        cv=[CV, late(CV2)],
    ),
    "fleets in different years": case(
        CATCH,
        pd.concat([synthesis(2, U, 0.2)[~LATE], synthesis(3, late(V), 0.2)]),
        indices=[np.where(LATE, np.nan, U), late(V)],
    ),
    "rows marked as unused": case(
        CATCH,
        pd.concat([synthesis(2, SMALL, CV), synthesis(-3, V, CV), synthesis(4, V, CV).assign(year=-YEARS)]),
        indices=[SMALL],
        cv=[CV],
    ),
    "as in the data file": case(
        "#_Catch data\n#_year season fleet catch catch_se\n-999 1 1 0 0.01\n"
        + "".join(f"{y} 1 1 {a} 0.01\n{y} 1 2 {b} 0.01\n" for y, a, b in zip(YEARS, A, B, strict=True))
        + "-9999 0 0 0 0\n",
        "#_yr month fleet obs stderr\n"
        + "".join(f"{y} 7 3 {u} {cv} #_ SURVEY1\n" for y, u, cv in zip(YEARS, U, CV, strict=True))
        + "-9999 1 1 1 1 # terminator for survey observations\n",
        catch=A + B,
        cv=[CV],
    ),
    "as in the report": case(
        CATCH,
        pd.concat(
            wide(
                Fleet=n,
                Fleet_name=name,
                Area=1,
                Seas=1,
                Time=YEARS + 0.5,
                Vuln_bio=A * 9,
                Obs=obs,
                Exp=obs * 1.1,
            )
            .assign(Calc_Q=0.1, Eff_Q=0.1, SE=CV, SE_input=CV2, Dev=CV - 0.2, Like=CV2, Use=use)
            .rename(columns={"year": "Yr"})
            for n, name, obs, use in [(2, "Trawl", U, 1), (3, "Acoustic", V, 1), (4, "Old", SMALL, -1)]
        ),
        indices=[U, V],
        cv=[CV, CV],
    ),
    "a fleet that starts late": case(
        pd.concat([wide(seas=1, fleet=1, catch=A), wide(seas=1, fleet=2, catch=B)[LATE]]),
        CPUE,
        catch=A + B * LATE,
    ),
}
LONG = {
    "series and value": case(stacked("series", catch={"value": A}, cpue={"value": U, "se": U * CV}), cv=[CV]),
    "variable and unit": case(
        stacked(
            "variable",
            landings={"value": A, "unit": "tonnes"},
            discards={"value": B * 1000, "unit": "kg"},
            survey_index={"value": U, "unit": "kg/h"},
            tac={"value": V, "unit": "t"},
        ),
        catch=A + B,
        unit="t",
    ),
    "type": case(stacked("type", catch={"value": A}, index={"value": U})),
    "gears and their total": case(
        stacked("gear", trawl={"catch": A}, line={"catch": B}, Total={"catch": A + B}), CPUE, catch=A + B
    ),
    "surveys": case(
        CATCH,
        stacked("survey", q1={"index": U, "cv": CV}, q3={"index": V, "cv": CV2}),
        indices=[U, V],
        cv=[CV, CV2],
    ),
    "errors in a long table of their own": case(
        CATCH,
        stacked("fleet", a={"cpue": U}, b={"cpue": V}),
        stacked("fleet", b={"se": CV2}, a={"se": CV}),
        indices=[U, V],
        cv=[CV, CV2],
    ),
    "catch repeated beside each survey": case(
        stacked("survey", a={"catch": A, "index": U}, b={"catch": A, "index": V}), indices=[U, V]
    ),
    "an index repeated beside each fleet": case(
        stacked("fleet", a={"catch": A, "cpue": U}, b={"catch": B, "cpue": U}), catch=A + B
    ),
    "catch and effort by fleet": case(
        stacked("fleet", a={"catch": A, "effort": EFFORT}, b={"catch": B, "effort": EFFORT2}),
        catch=A + B,
        indices=[A / EFFORT, B / EFFORT2],
    ),
    "half years": case(pd.concat([wide(season=1, catch=A), wide(season=2, catch=B)]), CPUE, catch=A + B),
    "a source that changes": case(wide(catch=A, cpue=U, source=np.where(LATE, "logbooks", "estimated"))),
}
NOT_FLEETS = {
    name: case(wide(columns), CPUE, catch=A + B)
    for name, extra in {
        "quota": {"TAC": V, "Quota (t)": V * 2, "ACL": V + 1},
        "revenue": {"revenue": A * 7.5, "price_per_kg": SMALL, "Value (USD)": V * 90},
        "effort": {
            "effort": EFFORT,
            "vessels": N,
            "days_at_sea": EFFORT2,
            "trawl_hours": EFFORT * 3,
            "n_trips": N + 4,
        },
        "counters": {"id": ROWS, "t": ROWS - 1, "k2": ROWS + 40},
        "constants": {"area": 27, "month": 7, "species_code": 19, "season": 1, "assessment_year": 2013},
        "bounds": {"trawl_lower": A * 0.8, "trawl_upper": A * 1.3, "trawl_cv": CV},
        "shares": {"trawl_pct": 100 * A / (A + B), "cumulative": np.cumsum(A + B), "SST": D},
        "sample size": {"n": N, "samples": N + 1},
        "an index": {"cpue": U, "kg_per_day": V},
        "total": {"Total": (A + B).round()},
        "a total by another name": {"hawaii": A + B},
        "catch": {"catch": A + B},
    }.items()
    for columns in [{"trawl": A, "line": B} | extra]
}
ONE_CATCH = {
    "landings beside catch": case(wide(landings=A * 0.8 - D, catch=A, cpue=U)),
    "landings and discards": case(wide(landings=A, discards=B, cpue=U), catch=A + B),
    "all three": case(wide(Landings=A, Discards=B, Catches=A + B, cpue=U), catch=A + B),
    "all three, with early discards unknown": case(
        wide(Landings=A, Discards=late(B), Catches=A + B * LATE, cpue=U), catch=A + B * LATE
    ),
    "unreported": case(wide(Catch=A, UnrepCatch=B, cpue=U), catch=A + B),
    "two units": case(wide(catch_t=A, catch_lb=A * 2204.62, cpue=U), unit="t"),
    "numbers": case(wide(catch_numbers=EFFORT, catch_kg=A, cpue=U), unit="kg"),
    "by fleet": case(
        wide(trawl_catch=A, trawl_landings=A - D, line_catch=B, line_landings=B - D / 2), CPUE, catch=A + B
    ),
    "nested totals": case(
        wide(
            n_trawl=A, n_line=B, subtotal_1=A + B, s_trawl=C, s_line=D, subtotal_2=C + D, total=A + B + C + D
        ),
        CPUE,
        catch=A + B + C + D,
    ),
    "subtotals that are not so headed": case(
        wide(north=A + B, north_trawl=A, north_line=B, south=C, total=A + B + C), CPUE, catch=A + B + C
    ),
    "totals both ways": case(
        wide(north=A + B, south=C + D, trawl=A + C, line=B + D, total=A + B + C + D),
        CPUE,
        catch=A + B + C + D,
    ),
    "a subtotal that goes back further": case(
        wide(north_trawl=late(A), north_line=late(B), north_total=A + B, south=C), CPUE, catch=A + B + C
    ),
    "a row of totals": case(CATCH.to_csv(index=False) + f"Total,{A.sum()}\n", CPUE),
    "a constant fleet": case(wide(commercial=A, recreational=50), CPUE, catch=A + 50),
    "catch near 2000": case(wide({"Catch (t/year)": 1900 + D}), CPUE, catch=1900 + D, unit="t"),
}
UNITS = {
    "a scale": case(wide({"Catch (1000 t)": A, "CPUE (kg/h)": U}), unit="kt"),
    "as R writes it": case(wide({"Catch..1000.t.": A, "kg.per.hour": U}), unit="kt"),
    "scales that differ": case(
        wide({"Trawl ('000 lb)": A, "Line (lbs)": B * 1000}), CPUE, catch=A + B, unit="klb"
    ),
    "hundreds": case(wide({"Landings (100 kg)": A}), CPUE, catch=A * 100, unit="kg"),
    "a column of units": case(wide(catch=A, units="mt", cpue=U), unit="t"),
    "a row of units": case(
        "year,catch,cpue\n,tonnes,kg/h\n" + wide(a=A, u=U).to_csv(index=False, header=False), unit="t"
    ),
    "the unit alone": case(wide(tonnes=A, cpue=U), unit="t"),
    "seasons as years": case(
        pd.DataFrame({"Season": [f"{y}/{(y + 1) % 100:02}" for y in YEARS], "catch": A, "cpue": U})
    ),
    "dates": case(pd.DataFrame({"date": [f"{y}-12-31" for y in YEARS], "catch": A, "cpue": U})),
    "years without a heading": case(wide(catch=A, cpue=U).set_index("year").rename_axis(None).to_csv()),
    "semicolons": case(wide(catch=A, cpue=U).to_csv(sep=";", index=False)),
    "latest first": case(wide(catch=A, cpue=U)[::-1].to_csv()),
}
INDICES = {
    "bounds and sample sizes": case(CATCH, wide(cpue=U, lower=U * 0.7, upper=U * 1.4, n=N, cv=CV), cv=[CV]),
    "other names for bounds": case(
        CATCH,
        wide(
            {
                "Estimate": U,
                "LCI": U * 0.7,
                "UCI": U * 1.4,
                "q025": U * 0.6,
                "q975": U * 1.5,
                "2.5%": U * 0.6,
                "97.5%": U * 1.5,
            }
        ),
    ),
    "lb and ub": case(wide(catch=A, cpue=U, cpue_lb=U * 0.7, cpue_ub=U * 1.4)),
    "errors in the unit of the index": case(wide(catch=A, cpue=U, cpue_se=U * CV), cv=[CV]),
    "errors that can only be logs": case(wide(catch=A, cpue=V, se=CV), indices=[V], cv=[CV]),
    "percentages": case(wide({"catch": A, "index": U, "CV (%)": CV * 100}), cv=[CV]),
    "errors of the catch": case(wide(catch=A, catch_cv=CV2, cpue=U, cpue_cv=CV), cv=[CV]),
    "a bare CV after the catch": case(wide(catch=A, cv=CV2, cpue=U), cv=[CV * np.nan]),
    "the month of a survey": case(wide(catch=A, survey=U, survey_month=ROWS % 2 + 9)),
    "a rate that ends like a keyword": case(wide(catch=A, cpue_kg_hr=U)),
    "errors by name": case(
        CATCH, wide(trawl=U, line=V, cv_line=CV2, cv_trawl=CV), indices=[U, V], cv=[CV, CV2]
    ),
    "errors of one index only": case(
        CATCH, wide(trawl=U, line=V, line_cv=CV2), indices=[U, V], cv=[CV * np.nan, CV2]
    ),
    "errors after each": case(
        CATCH,
        wide(a=U, x=CV, b=V, y=CV2).set_axis(["year", "cpue1", "cv", "cpue2", "cv"], axis=1),
        indices=[U, V],
        cv=[CV, CV2],
    ),
    "nominal beside standardised": case(
        CATCH, wide(nominal_cpue=V, standardized_cpue=U, hooks=EFFORT, catch=B)
    ),
    "rescaled": case(CATCH, wide(cpue=U, cpue_scaled=U / U.mean(), log_cpue=np.log(U))),
    "a sum of strata": case(CATCH, wide(north=U, south=V, total=U + V), indices=[U, V]),
    "months and depths": case(CATCH, wide(month=ROWS % 3 + 5, depth=V, tows=N, index=U)),
    "pandas' row numbers": case(CATCH.reset_index(), CPUE.reset_index().to_csv()),
    "an index headed index": case(CATCH, wide(index=N), indices=[N]),
    "catch and effort": case(
        wide({"Year": YEARS, "Catch": A, "Effort (days)": EFFORT}).drop(columns="year"), indices=[A / EFFORT]
    ),
    "effort in its own file": case(CATCH, wide(hooks=EFFORT), indices=[A / EFFORT]),
    "a sample's catch and effort": case(CATCH, wide(catch=B, effort=EFFORT), indices=[B / EFFORT]),
    "effort beside an index": case(wide(catch=A, effort=EFFORT, cpue=U)),
    "effort of each fleet": case(
        wide(trawl_catch=A, trawl_effort=EFFORT, line_catch=B, line_days=EFFORT2),
        catch=A + B,
        indices=[A / EFFORT, B / EFFORT2],
    ),
    "a year without effort": case(wide(catch=A, effort=EFFORT * LATE), indices=[late(A / EFFORT)]),
    "no index": case(wide(JPN=A, TWN=B), catch=A + B, indices=[]),
}
JABBA = {
    " ".join(names): case(
        wide(dict(zip(names, (A, B, C), strict=True))),
        wide(dict(zip(names, (U, V, SMALL), strict=True))),
        wide(dict(zip(names, (CV, 0.2, CV2), strict=True))),
        catch=A + B + C,
        indices=[U, V, SMALL],
        cv=[CV, CV * 0 + 0.2, CV2],
    )
    for names in [
        ("LL_NW", "LL_SE", "PS"),
        ("F1", "F2", "F3"),
        ("Upper_Gulf", "Lower_Gulf", "High_Seas"),
        ("N", "S", "Q1"),
        ("JPN.LL", "EU.ESP_PS", "USA_SE"),
        ("Day_boats", "Pound_net", "Hook & line"),
        ("1", "2", "3"),
        ("Area 1", "Zone_5", "Fleet10"),
        ("Tuna_LL", "Shrimp_trawl", "Côte d'Ivoire"),
    ]
} | {
    "errors by position, past a blank index": case(
        CATCH, wide(empty=np.nan, b=U), wide(x=0.1, y=CV), cv=[CV]
    ),
    "errors in another order": case(
        CATCH, wide(a=U, b=V), wide(B=CV2, A=CV)[::-1], indices=[U, V], cv=[CV, CV2]
    ),
    "errors with a prefix": case(
        CATCH, wide(a=U, b=V), wide(se_b=CV2, se_a=CV).to_csv(), indices=[U, V], cv=[CV, CV2]
    ),
}
GROUPS = {
    "spict": SPICT, "synthesis": SYNTHESIS, "long": LONG, "not fleets": NOT_FLEETS, "one catch": ONE_CATCH,
    "units": UNITS, "indices": INDICES, "jabba": JABBA,
}  # fmt: skip
CASES = {f"{group}: {name}": one for group, cases in GROUPS.items() for name, one in cases.items()}


def described(layout):
    """All that the model's inputs follow from."""
    sources = [source.model_dump_json().lower() for source in (layout.catch, *layout.indices)]
    used = [one for table in layout.tables for one in table.series if one.role != "left out"]
    return sources, [(one.role, one.stated.stored(), one.values.round(6).to_dict()) for one in used]


@pytest.mark.parametrize("name", CASES)
def test_it_is_read_as_saved(name, tmp_path):
    tables, catch, indices, cv, unit = CASES[name]
    files = written(tmp_path, tables)
    stock = read(files)
    assert list(stock.frames["catch"]["year"]) == list(YEARS)
    assert catch_of(stock) == pytest.approx(list(catch), rel=1e-3)
    assert indices_of(stock) == [pytest.approx(list(one), nan_ok=True) for one in indices]
    assert stock.frames["catch"]["unit"].iloc[0] == unit
    if cv:
        assert indices_of(stock, "cv") == [pytest.approx(list(one), nan_ok=True) for one in cv]
    frames = {role: pd.read_csv(path) for role, path in files.items()}
    assert described(lay_out(_tables(frames), Choices())) == described(stock.layout)


@pytest.mark.parametrize(
    "index",
    [YEARS, pd.Index(YEARS, name="Year"), pd.RangeIndex(2000, 2012), pd.period_range("2000", periods=12, freq="Y"),
     pd.date_range("2000", periods=12, freq="YE"), pd.MultiIndex.from_product([["cod"], YEARS], names=["stock", "yr"])],
)  # fmt: skip
def test_the_years_may_be_the_index(index):
    stock = read({"catch": pd.Series(A, index), "cpue": pd.Series(U, index, name="catch")})
    assert (catch_of(stock), indices_of(stock)) == (list(A), [list(U)])


def test_a_workbook_needs_no_column_headed_year(tmp_path):
    with pd.ExcelWriter(tmp_path / "stock.xlsx") as book:
        pd.DataFrame({"About": ["Synthetic data"]}).to_excel(book, sheet_name="Read me", index=False)
        pd.DataFrame({"timeC": YEARS, "obsC": A, "obsI": U}).to_excel(book, sheet_name="Data", index=False)
    stock = read({"catch": tmp_path / "stock.xlsx"})
    assert (catch_of(stock), indices_of(stock)) == (list(A), [list(U)])


def test_a_title_may_give_the_unit(tmp_path):
    stock = read(written(tmp_path, ["Catch in thousands of pounds\n" + CATCH.to_csv(index=False)]))
    assert stock.frames["catch"]["unit"].iloc[0] == "klb"
