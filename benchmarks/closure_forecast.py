"""How often the closure forecast's 80% intervals hold the truth: `python -m benchmarks.closure_forecast`."""

from analysis.simulation.seasons import backtest
from benchmarks.reproduction.tables import markdown

TRIALS = 2000
CASES = ((10, 14, 4), (5, 14, 4), (3, 14, 4), (10, 14, 30), (10, 0, 30))


def main() -> None:
    rows = []
    for seasons, lag, delay in CASES:
        trials = backtest(trials=TRIALS, past_seasons=seasons, lag_days=lag, mean_delay_days=delay)
        held = (f"{trials[name].mean():.0%}" for name in ("total_held", "date_held"))
        rows.append((seasons, lag, delay, *held, f"{trials['total_error'].median():+.1%}"))
    header = (
        "Past seasons",
        "Stated lag, days",
        "Mean delay, days",
        "Total held",
        "Date held",
        "Median error of total",
    )
    print(markdown(header, rows))


if __name__ == "__main__":
    main()
