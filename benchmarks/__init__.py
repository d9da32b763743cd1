"""`make bench`. All data here is simulated."""
