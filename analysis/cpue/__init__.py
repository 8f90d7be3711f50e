"""Standardised CPUE from trips, by least squares on log catch (Brodziak et al. 2014, NMFS-PIFSC-42).

`standardise.standardise` is the way in.
"""
