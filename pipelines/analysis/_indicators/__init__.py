"""From the points of each run to numbers: indicators, their statistics, and chosen solutions."""
