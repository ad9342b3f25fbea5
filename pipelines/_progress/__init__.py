"""Showing how far a job or a sweep has come."""
