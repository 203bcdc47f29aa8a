"""The PDF. Parts are laid out apart, in parallel and cached, and then joined."""
