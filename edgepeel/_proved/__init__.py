"""The checker that is proved in Coq: building it, and asking it."""
