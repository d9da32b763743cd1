"""Steps between a file's typed rows and the raw schema: whose rows they are, and how they fit together."""
