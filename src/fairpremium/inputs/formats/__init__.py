"""Every file format, as numbered rows of cells, with the encodings and the limits on size."""
