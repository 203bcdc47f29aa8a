"""What is changed in Numba's way of compiling, for speed alone. `extended` puts it together.

It rests on parts of Numba that are not public, so `core/compiled.py` imports it only on the
versions that were tested. It applies to our kernels alone, which stay plain Python.
"""
