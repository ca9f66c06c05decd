"""An SBML model to a sheet, on python-libsbml."""
