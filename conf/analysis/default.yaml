# What `paretoloom report` and `ds.pareto.indicators()` compute. The first indicator leads the report.
# An entry is a name, or a mapping with options of its own: {name: hypervolume, reference: 0, label: far}
indicators: [hypervolume, igd_plus, igd, count]

# Options for every indicator that takes them.
reference: null # a number, a point, a list of points, worst (beyond all runs) or auto (beyond the true front, else worst); the report takes null as auto
front: auto # formula, union, a file, or auto: the formula if there is one, else the union
of: null # all, population, archive, history or evaluated; null is each indicator's own default
exact: null # hypervolume; null estimates only where exact would be slow
normalize: false # or normalise; scale the objectives so that the reference front spans 0 to 1, for a reference such as 1.1
target: null # for evaluations_to
baseline: null # a label or {key: label}; null compares with the best on each instance

# Jobs that are running or broken.
unfinished: false # true reads their checkpoints even if other jobs are finished

# Tables.
test: rank_sum # rank_sum, welch or student
alpha: 0.05
statistic: mean # mean with standard deviation, or median with interquartile range
rows: null # problem, configuration or keys; null is configuration, but problem for the page and LaTeX where those are more
columns: null # further keys for the columns
caption: null # of the main table, as plain text
label: null # of the main table in LaTeX

# Other tools' files.
senses: null # min, max, or one for each objective
objectives: null # the columns to use

# The command's output.
format: markdown # of the printed table: markdown, latex or csv
output: null # the page; null is report.html in the folder
