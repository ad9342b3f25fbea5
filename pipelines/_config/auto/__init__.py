"""`algorithm=auto`: from a problem's traits and the budget to an ordinary config."""
