"""The parts of a standardisation, one at a time, for trips with the columns of 2014."""

from analysis.cpue.lognormal import fit_lognormal
from analysis.cpue.periods import COLUMNS
from analysis.cpue.prepare import prepare
from analysis.cpue.standardise import from_parts


def fit(trips, terms):
    prepared = prepare(trips, COLUMNS, [" + ".join(terms)])
    return fit_lognormal(prepared.records, prepared.candidates[0])


def index(model):
    return from_parts(model.records, model, None, {}, clustered=False).index
