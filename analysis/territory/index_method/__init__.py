"""Stock status from CPUE and effort alone, as proxies of biomass and fishing mortality (Moffitt et al. 2007)."""
