title: Mating against the crossover and mutation probabilities
axes:
  problem: [2-500]
  mating: [plain, extreme 5/5, extreme 10/10]
  crossover: {sweep: variation.crossover.probability, values: [0.1, 0.2, 0.4, 0.8, 1.0]}
  mutation: {sweep: variation.mutation.probability, values: [0.001, 0.002, 0.004, 0.008, 0.01]}
cases:
  - {when: {crossover: 0.8}, unset: [variation.crossover.probability]}
  - {when: {mating: [extreme 5/5, extreme 10/10], crossover: [0.1, 0.2, 0.4, 1.0]}, skip: true}
  - {when: {mating: [extreme 5/5, extreme 10/10], mutation: [0.001, 0.004, 0.008, 0.01]}, skip: true}
measures: [GD, D1R, range, hypervolume / 1e8]
tables:
  - name: Section 5.2
    title: four indicators at the usual probabilities
    where: {crossover: 0.8, mutation: 0.002}
    rows: mating
    columns: measure
figures:
  - {name: Figs. 16-19, title: four indicators, kind: lines, x: mutation}
claims:
  - text: Extreme and similar parents do more for D1R, range and hypervolume than any probabilities.
    of: {mating: extreme 10/10, measure: [D1R, range, hypervolume / 1e8]}
    is: better
    than: {mating: plain, crossover: [0.1, 0.2, 0.4, 0.8, 1.0], mutation: [0.001, 0.002, 0.004, 0.008, 0.01]}
  - text: Extreme and similar parents cost some convergence.
    of: {mating: extreme 10/10, measure: GD}
    is: worse
    than: {mating: plain}
