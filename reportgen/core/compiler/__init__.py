"""What is changed in Numba's way of compiling, for speed alone. `compiled` puts it to use.

The kernels stay plain Python, and give the same results with NUMBA_DISABLE_JIT=1.
"""
