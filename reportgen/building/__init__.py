"""From results to the files of a build, and what the terminal says of them."""
