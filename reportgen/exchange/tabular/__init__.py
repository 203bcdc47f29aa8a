"""Fields from CSV or xlsx tables."""
