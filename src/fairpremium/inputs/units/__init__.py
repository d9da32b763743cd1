"""Units and currencies: as headings state them, and as they must be converted."""
