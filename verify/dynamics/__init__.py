"""A model and what follows from it: Jacobian, equilibria, next generation, stability, solutions."""
