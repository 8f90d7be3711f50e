"""Biomass from a stratified random survey, after Ault et al. (2018), NMFS-PIFSC-67."""
