"""A study before it is checked: its files as one tree of located text."""
