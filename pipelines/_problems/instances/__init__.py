"""Readers of instance files. Each detects the format and refuses bad input by file and line."""
