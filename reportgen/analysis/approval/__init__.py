"""Ties each text to the results that it was written against, to tell when it has gone stale."""
