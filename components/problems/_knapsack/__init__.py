"""What the knapsack shares with the components that are made for it."""
