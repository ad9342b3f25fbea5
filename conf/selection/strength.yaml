# The best of a few random members of population and archive, by SPEA's strength fitness.
_target_: paretoloom.components.selection.strength.StrengthTournament
size: 2  # the number of members that compete; they are drawn with replacement

# tune size: integer(1, 8, log)
