"""From users' files to the raw schema: find, lay out, stage as text, type, merge, sanity-check."""
