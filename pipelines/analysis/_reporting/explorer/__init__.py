"""The part of a single job's report in which people choose among its designs."""
