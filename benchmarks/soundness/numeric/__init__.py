"""A second, numerical reading of the claim format. It shares only the file reader with the verifier."""
