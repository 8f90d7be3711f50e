"""Standardised CPUE from any records, by lognormal or delta-lognormal models with random intercepts.

`standardise.standardise` gives one index and `evidence.tables` what it rests on. `periods.standardise_periods`
puts the same parts together as Brodziak et al. (2014, NMFS-PIFSC-42) did.
"""
