"""Fetching public data. Nothing else in a run uses the network."""
