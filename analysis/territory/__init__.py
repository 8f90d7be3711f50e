"""The two ways in which a territory's stock is judged: the index method and the grid of priors."""
