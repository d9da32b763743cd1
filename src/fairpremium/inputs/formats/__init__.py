"""Files and parts of files that need a reader of their own."""
