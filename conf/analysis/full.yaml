# Every indicator that needs no further option.
indicators:  # the indicators to compute; the first leads the report
  [hypervolume, relative_hypervolume, gd, igd, igd_plus, epsilon, range, max_sum, count, seconds]
