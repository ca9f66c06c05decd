"""Why a claim failed, and what follows from a model alone. It imports nothing: some of its modules need no SymPy."""
