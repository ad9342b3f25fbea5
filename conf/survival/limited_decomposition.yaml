# A child replaces at most a few of the neighbours that it beats on their own subproblems (Li, 2007).
_target_: paretoloom.components.survival.decomposition.Decomposition
max_replacements: 2  # by one child; null for no limit
replace_on_ties: null  # null takes the problem's convention

# tune: no, since it is decomposition with other values
# tune max_replacements: integer(1, 20, log)
