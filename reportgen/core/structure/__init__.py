"""Reliability of the structure in fire (Spehl 1998), and the heating of its lining."""
