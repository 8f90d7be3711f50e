"""Pass, warn or fail for each diagnostic."""

import pandas as pd

from reports.frame import formats
from reports.frame.blocks import Block, Cell, Paragraph, Section, Table, Tone
from reports.frame.run import Run

_TONES: dict[str, Tone] = {"fail": "bad", "warn": "warn", "pass": "good"}


def sections(run: Run) -> list[Section]:
    if not run.has("scorecard"):
        return []
    scores = run.table("scorecard").sort_values("position")
    diagnostics = [rows for _, rows in scores.groupby("diagnostic", sort=False)]
    blocks: list[Block] = [
        Paragraph(_summary(scores, run)),
        Table(
            "Each diagnostic and its threshold. One that is applied several times shows its worst result.",
            pd.DataFrame(map(_worst, diagnostics)),
            note="A result beyond the range that warns is a failure.",
        ),
    ]
    if len(diagnostics) < len(scores):
        every = pd.DataFrame(_row(score) for _, score in scores.iterrows()).drop(columns="Threshold")
        blocks.append(Table("Every result, by index and quantity.", every, folded=True))
    return [Section("Diagnostic scorecard", blocks)]


def _summary(scores: pd.DataFrame, run: Run) -> str:
    counts = scores["verdict"].value_counts()
    tally = formats.listed(f"{counts.get(verdict, 0)} {verdict}" for verdict in reversed(_TONES))
    text = (
        f"Of {len(scores)} results, {tally}. Only the convergence gate withholds advice. Any other warning or "
        "failure is a reason to look closer before relying on it."
    )
    if not run.record["is_full"]:
        text += (
            f" `bottomfish assess {run.assessment} --full` adds sensitivities, retrospectives and hindcasts."
        )
    return text


def _worst(rows: pd.DataFrame) -> dict[str, object]:
    verdict = next(verdict for verdict in _TONES if verdict in set(rows["verdict"]))
    alike = rows[rows["verdict"] == verdict]
    findings = [_finding(score) for _, score in alike.iterrows()]
    text = (
        "; ".join(findings) if len(findings) <= 4 else f"{len(findings)} of {len(rows)} {verdict}; see below"
    )
    return _row(alike.iloc[0]) | {"Finding": text}


def _row(score: pd.Series) -> dict[str, object]:
    return {
        "Diagnostic": score["diagnostic"],
        "Result": Cell(score["verdict"].capitalize(), _TONES[score["verdict"]], strong=True),
        "Finding": _finding(score),
        "Threshold": score["threshold"],
    }


def _finding(score: pd.Series) -> str:
    return score["finding"] if pd.isna(score["subject"]) else f"{score['subject']}: {score['finding']}"
