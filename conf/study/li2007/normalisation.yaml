title: Normalising objectives of different scales
note: >-
  The thesis judges single runs by eye. Here IGD is measured with each objective divided by the
  front's range, which rewards an even spread. "Normalised" is Eq. (4.4), which scales by the worst
  values of the current population. If the population loses an end of the front early on, the weights
  spread over what is left, and the end may not grow back in time. "By the front" is not in the thesis.
  It scales by an estimate of the front's worst values, as paretoloom does on your own problems.
set: algorithm=moead mating=distinct population=100 evaluations=25000
axes:
  problem: {scaled ZDT1: problem=zdt1 problem.f2_scale=10, ZDT3: problem=zdt3}
  objectives:
    as given: ""
    normalised: scalarizer.normalise=population
    by the front: scalarizer.normalise=front
measures:
  scaled IGD: {name: igd, front: formula, normalize: true, digits: 4}
tables:
  - {name: Section 4.4.1, title: scaled IGD, where: {}, rows: problem, columns: objectives, median: true}
figures:
  - name: Figs. 4.8, 4.9
    title: a typical run
    kind: points
    panels: [problem, objectives]
    typical: scaled IGD
    front: formula
  - name: Figs. 4.8, 4.9
    title: the scaled IGD of every run
    kind: distributions
    where: {}
claims:
  - text: Normalisation helps on ZDT3, and on ZDT1 with f2 scaled by 10.
    of: {objectives: normalised}
    is: better
    than: {objectives: as given}
