"""Rederive the claims of an ODE epidemic paper, and report what holds."""
