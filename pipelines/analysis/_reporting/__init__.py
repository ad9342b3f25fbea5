"""Findings as tables, CSV files and the report's page."""
