# What `paretoloom report` and `ds.pareto.indicators()` compute. The first indicator leads the report.
# An entry is a name, or a mapping with options of its own: {name: hypervolume, reference: 0, label: far}
indicators: [hypervolume, igd_plus, igd, count]

# Options for every indicator that takes them.
reference: null # a number, a point or a list of points; null is a tenth of the range beyond the worst
front: auto # formula, union, a file, or auto: the formula if there is one, else the union
of: null # all, population, archive, history or evaluated; null is each indicator's own default
exact: null # hypervolume; null estimates only where exact would be slow
normalize: false # distances in shares of the reference front's range
target: null # for evaluations_to
baseline: null # a label or {key: label}; null compares with the best of each column

# Jobs that are running or broken.
unfinished: false # true reads their checkpoints even if other jobs are finished

# Tables.
test: rank_sum # rank_sum, welch or student
alpha: 0.05
statistic: mean # mean with standard deviation, or median with interquartile range

# Other tools' files.
senses: null # min, max, or one for each objective
objectives: null # the columns to use

# The command's output.
format: markdown # of the printed table: markdown, latex or csv
output: null # the page; null is report.html in the folder
