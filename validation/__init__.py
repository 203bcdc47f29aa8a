"""The smoke model against fire tests and closed forms. Run `python -m validation`."""
