"""One job, from Python."""
