# A child replaces at most a few of the neighbours that it beats on their own subproblems (Li, 2007).
_target_: paretoloom.components.survival.decomposition.Decomposition
max_replacements: 2  # the greatest number of solutions that one child replaces; null is no limit, except early in a normalised search
replace_on_ties: null  # whether a child replaces a solution with an equal value; null takes the problem's convention

# tune: no, since it is decomposition with other values
# tune max_replacements: integer(1, 20, log)
