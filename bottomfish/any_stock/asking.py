"""Words a doubt as a refusal, with the commands or arguments that settle it."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeVar

from analysis.errors import DataError
from bottomfish.any_stock.choices import Answer, Choices, Doubt

Result = TypeVar("Result")
_MOST_QUESTIONS = 8


def settled(
    attempt: Callable[[Choices], Result], choices: Choices, spell: Callable[[Choices], str]
) -> Result:
    """What `attempt` gives. If it has a doubt, each answer is tried, and those that work are offered."""
    try:
        return attempt(choices)
    except Doubt as doubt:
        offers, faults = [], []
        for answer in doubt.answers:
            try:
                meanings, whole = _followed(attempt, choices, answer)
                offers.append(f"If {', and '.join(meanings)}:\n  {spell(whole)}")
            except DataError as fault:
                faults.append(f"Even if {answer.meaning}: {fault}")
        raise DataError("\n".join([str(doubt), *(offers or faults[:1])])) from None


def _followed(
    attempt: Callable[[Choices], object], choices: Choices, answer: Answer
) -> tuple[list[str], Choices]:
    """An answer, with the likeliest answer to each question that comes after it."""
    meanings: list[str] = []
    while True:
        meanings.append(answer.meaning)
        choices = choices.and_also(answer.choices)
        try:
            attempt(choices)
        except Doubt as doubt:
            fresh = [one for one in doubt.answers if one.meaning not in meanings]
            if not fresh or len(meanings) == _MOST_QUESTIONS:
                raise
            answer = fresh[0]
        else:
            return meanings, choices
