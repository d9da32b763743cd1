"""From cells of text to typed rows: dates, numbers and labels."""
