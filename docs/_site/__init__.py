"""Generates the parts of the documentation site that come from the source."""
