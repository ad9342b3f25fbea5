"""External programs as problems, and processes that can be ended with all their children."""
