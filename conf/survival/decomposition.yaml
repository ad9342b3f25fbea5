# A child replaces the neighbours that it beats on their own subproblems.
_target_: paretoloom.components.survival.decomposition.Decomposition
max_replacements: null  # by one child; null for no limit, except in the opening of a normalised search
replace_on_ties: null  # null takes the problem's convention

# tune max_replacements: integer(1, 20, log)
