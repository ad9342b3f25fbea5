"""Searching for a good algorithm, and finding out which of its parts matter."""
