"""A claim file to a frozen, validated Paper. Nothing here does algebra."""

from verify.paper.loader import load, loads

__all__ = ["load", "loads"]
