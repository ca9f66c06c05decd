"""Is it zero? Is it positive on this domain? Where does it fail? This package knows no epidemiology."""
