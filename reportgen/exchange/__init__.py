"""Other programs' formats: fields and FDS results in, FDS decks out."""
