"""Long work: the worker processes, the cache, and what keys it."""
