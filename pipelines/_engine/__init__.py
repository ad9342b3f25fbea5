"""Runs a job and makes its dataset. It writes no file."""
