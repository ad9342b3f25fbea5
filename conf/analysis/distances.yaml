# Distances from the reference front, for problems with a known front, or with too many objectives for the hypervolume.
indicators: [igd, igd_plus, gd, epsilon]  # the indicators to compute; the first leads the report
