"""Independent solvers for the catalogue: SI in, SI out, and nothing shared with the sheets."""
