"""A scenario as a reader is told it: what its tables, figures, sentences and replay share."""
