"""The science: typed settings and data frames in, data frames out."""
