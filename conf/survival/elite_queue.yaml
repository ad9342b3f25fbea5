# A child joins if it is among the best for its weight vector; the oldest member leaves.
_target_: paretoloom.components.survival.elite_queue.EliteQueue
size: 20  # a child joins if it is among this many best members
growth: 20  # the population grows to this many times its first size

# tune: no, since it would win by returning more solutions
# tune size: integer(4, 40, log)
