"""The formulas of a document: found, tidied, cut into statements and read."""
