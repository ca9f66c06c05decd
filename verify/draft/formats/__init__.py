"""Each document format, brought to one form: prose with TeX formulas in it."""
