"""The PDF. Parts are laid out apart, so that they run in parallel and can be cached; then joined."""
