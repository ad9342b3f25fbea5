"""Makes problems: built-in ones, those of instance files, and those of the user's code."""
