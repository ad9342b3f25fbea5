# A smaller violation wins before any comparison of objectives (Deb, 2000).
_target_: paretoloom.components.constraints.fixed.FeasibilityFirst
