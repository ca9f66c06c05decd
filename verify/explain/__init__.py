"""Why a claim failed, and what follows from a model alone. Some modules here must load without SymPy."""
