"""What leaves a run: the output folder, the warehouse, exports and queries."""
