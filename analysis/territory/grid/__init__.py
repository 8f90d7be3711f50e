"""Production models that differ in their priors of K and of first depletion, ranked and averaged."""
