# A child replaces the neighbours that it beats on their own subproblems.
_target_: paretoloom.components.survival.decomposition.Decomposition
max_replacements: null  # the greatest number of solutions that one child replaces; null is no limit, except early in a normalised search
replace_on_ties: null  # whether a child replaces a solution with an equal value; null takes the problem's convention

# tune max_replacements: integer(1, 20, log)
