"""`serve`: the report in a browser, made again at each save."""
