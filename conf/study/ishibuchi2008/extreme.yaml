title: Extreme and similar parents
note: The numbers after "extreme" are α and β. Similar is 1/5.
axes:
  problem: [2-500, Kumar, onemax, flowshop]
  mating: [plain, similar, extreme 5/1, extreme 5/5, extreme 10/10]
cases:
  - {when: {problem: [2-500, Kumar, flowshop], mating: [extreme 5/1, extreme 10/10]}, skip: true}
measures: [range]
tables:
  - {name: Section 5, title: range, where: {}, rows: mating, columns: problem}
figures:
  - name: Figs. 15, 20, 22
    title: 50% attainment surfaces
    kind: attainment
    where: {problem: [2-500, Kumar, flowshop]}
    panels: problem
  - {name: Fig. 21, title: range on onemax-zeromax, kind: distributions, where: {problem: onemax}}
claims:
  - text: Extreme first parents widen the range further.
    of: {mating: extreme 5/5}
    is: better
    than: {mating: [plain, similar]}
  - text: A stronger bias widens the range more on onemax-zeromax.
    of: {problem: onemax, mating: extreme 10/10}
    is: better
    than: {mating: extreme 5/5}
