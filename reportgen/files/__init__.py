"""The user's files: reading them, and putting finished ones in place."""
