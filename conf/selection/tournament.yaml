# The best of a few random members, by Pareto rank and crowding distance.
_target_: paretoloom.components.selection.tournament.Tournament
size: 2  # the number of members that compete; they are drawn with replacement

# tune size: integer(1, 8, log)
