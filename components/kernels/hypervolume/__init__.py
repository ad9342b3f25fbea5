"""Exact and estimated hypervolume contributions, for the parts that select by them."""
