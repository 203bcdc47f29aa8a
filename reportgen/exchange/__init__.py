"""Other programs' formats: tables and FDS results in, FDS decks out."""
