"""Compiles a scorecard's definition to one SELECT."""
