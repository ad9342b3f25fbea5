title: Normalising objectives of different scales
note: >-
  The thesis judges single runs by eye. Here IGD is measured with each objective divided by the
  front's range, which rewards an even spread.
set: algorithm=moead mating=distinct population=100 evaluations=25000
axes:
  problem: {scaled ZDT1: problem=zdt1 problem.f2_scale=10, ZDT3: problem=zdt3}
  objectives: {as given: "", normalised: scalarizer.normalise=population}
measures:
  scaled IGD: {name: igd, front: formula, normalize: true, digits: 4}
tables:
  - {name: Section 4.4.1, title: scaled IGD, where: {}, rows: problem, columns: objectives, median: true}
figures:
  - name: Figs. 4.8, 4.9
    title: the best run
    kind: points
    panels: [problem, objectives]
    best: scaled IGD
    front: formula
claims:
  - text: Normalisation helps on ZDT3, and on ZDT1 with f2 scaled by 10.
    of: {objectives: normalised}
    is: better
    than: {objectives: as given}
