title: DE-MOEA/D, RM-MEDA and DE-NSGA-II on F1 to F14
note: The thesis used RM-MEDA-II, which was never published. Ours is RM-MEDA with as many clusters.
runs: 20
set: history=21
axes:
  problem: [F1, F2, F3, F4, F5, F6, F7, F8, F9, F10, F11, F12, F13, F14]
  algorithm: [DE-MOEA/D, RM-MEDA, DE-NSGA-II]
cases:
  - {when: {algorithm: RM-MEDA, problem: [F8, F9]}, skip: true}
  - {when: {algorithm: RM-MEDA, problem: F1}, set: variation.clusters=10}
measures:
  IGD: {name: igd, front: formula, digits: 4}
  D over R: {name: coverage, by: {algorithm: DE-MOEA/D}, of: {algorithm: RM-MEDA}, digits: 2}
  R over D: {name: coverage, by: {algorithm: RM-MEDA}, of: {algorithm: DE-MOEA/D}, digits: 2}
  D over N: {name: coverage, by: {algorithm: DE-MOEA/D}, of: {algorithm: DE-NSGA-II}, digits: 2}
  N over D: {name: coverage, by: {algorithm: DE-NSGA-II}, of: {algorithm: DE-MOEA/D}, digits: 2}
  R over N: {name: coverage, by: {algorithm: RM-MEDA}, of: {algorithm: DE-NSGA-II}, digits: 2}
  N over R: {name: coverage, by: {algorithm: DE-NSGA-II}, of: {algorithm: RM-MEDA}, digits: 2}
tables:
  - name: Tables 6.1, 6.3, 6.5, 6.7
    title: IGD
    headline: true
    where: {measure: IGD}
    rows: problem
    columns: algorithm
    median: true
    published:
      F1: [0.0015, 0.0031, 0.0044]
      F2: [0.0028, 0.0318, 0.0349]
      F3: [0.0068, 0.0142, 0.0296]
      F4: [0.0040, 0.0059, 0.0288]
      F5: [0.0022, 0.0092, 0.0270]
      F6: [0.0127, 0.0169, 0.0288]
      F7: [0.0260, 0.0811, 0.0515]
      F8: [0.0271, null, 0.0372]
      F9: [0.0289, null, 0.0680]
      F10: [0.0049, 0.0187, 0.1171]
      F11: [0.1445, 0.9390, 0.2606]
      F12: [0.0998, 0.2717, 0.1981]
      F13: [0.0035, 0.0304, 0.0395]
      F14: [0.0128, 0.0411, 0.0377]
  - name: Tables 6.2, 6.4, 6.6, 6.8
    title: percent of one front that the other dominates
    where: {algorithm: DE-MOEA/D, measure: [D over R, R over D, D over N, N over D, R over N, N over R]}
    rows: problem
    columns: measure
    note: >-
      D is DE-MOEA/D, R is RM-MEDA and N is DE-NSGA-II. The thesis prints each pair the other way
      round from its text, and those of F8 and F9 under R; here they follow the text.
    published:
      F1: [77.44, 0.24, 94.88, 0.02, 0.37, 4.93]
      F2: [98.45, 0.15, 91.38, 1.04, 0.47, 33.51]
      F3: [52.02, 0.13, 97.16, 0.53, 0.65, 2.58]
      F4: [51.22, 0.16, 97.13, 1.34, 0.73, 1.91]
      F5: [55.62, 0.35, 99.93, 0.00, 1.28, 1.46]
      F6: [41.50, 0.15, 95.33, 2.14, 0.60, 1.49]
      F7: [67.18, 0.08, 64.78, 13.22, 0.35, 28.09]
      F8: [null, null, 51.19, 5.82, null, null]
      F9: [null, null, 62.40, 0.13, null, null]
      F10: [19.88, 0.05, 31.06, 4.06, 0.14, 5.91]
      F11: [99.11, 0.50, 75.38, 8.31, 27.19, 99.80]
      F12: [61.62, 0.75, 32.59, 11.21, 13.07, 37.26]
      F13: [96.25, 1.42, 93.01, 0.97, 4.25, 49.92]
      F14: [94.09, 88.94, 75.41, 10.12, 94.31, 40.31]
figures:
  - name: Figs. 6.3, 6.6, 6.14
    title: IGD over a run
    kind: curves
    where: {measure: IGD}
    panels: problem
    columns: 4
    log: y
  - name: Figs. 6.4, 6.7-6.9
    title: a typical run
    kind: points
    where: {problem: [F1, F2, F3, F4]}
    panels: [problem, algorithm]
    typical: IGD
    front: formula
  - name: Figs. 6.4, 6.7-6.9
    title: all runs
    kind: points
    where: {problem: [F1, F2, F3, F4]}
    panels: [problem, algorithm]
    run: all
    front: formula
  - name: Figs. 6.4, 6.7-6.9
    title: a typical run in decision space
    kind: points
    where: {problem: [F1, F2, F3, F4]}
    panels: [problem, algorithm]
    typical: IGD
    variables: true
  - name: Figs. 6.10-6.12
    title: a typical run
    kind: points
    where: {problem: [F5, F6, F7]}
    panels: [problem, algorithm]
    typical: IGD
    front: formula
  - name: Figs. 6.10-6.12
    title: all runs
    kind: points
    where: {problem: [F5, F6, F7]}
    panels: [problem, algorithm]
    run: all
    front: formula
  - name: Figs. 6.10-6.12
    title: a typical run in decision space
    kind: points
    where: {problem: [F5, F6, F7]}
    panels: [problem, algorithm]
    typical: IGD
    variables: true
  - name: Figs. 6.5, 6.13
    title: a typical run
    kind: points
    where: {problem: [F8, F9]}
    panels: [problem, algorithm]
    typical: IGD
    front: formula
    columns: 2
  - name: Figs. 6.5, 6.13
    title: all runs
    kind: points
    where: {problem: [F8, F9]}
    panels: [problem, algorithm]
    run: all
    front: formula
    columns: 2
  - name: Figs. 6.5, 6.13
    title: a typical run in decision space
    kind: points
    where: {problem: [F8, F9]}
    panels: [problem, algorithm]
    typical: IGD
    variables: true
    columns: 2
  - name: Figs. 6.15-6.19
    title: a typical run
    kind: points
    where: {problem: [F10, F11, F12, F13, F14]}
    panels: [problem, algorithm]
    typical: IGD
    front: formula
  - name: Figs. 6.15-6.19
    title: all runs
    kind: points
    where: {problem: [F10, F11, F12, F13, F14]}
    panels: [problem, algorithm]
    run: all
    front: formula
  - name: Figs. 6.15-6.19
    title: a typical run in decision space
    kind: points
    where: {problem: [F10, F11, F12, F13, F14]}
    panels: [problem, algorithm]
    typical: IGD
    variables: true
claims:
  - text: DE-MOEA/D has a better IGD than DE-NSGA-II.
    of: {algorithm: DE-MOEA/D, measure: IGD}
    is: better
    than: {algorithm: DE-NSGA-II}
  - text: DE-MOEA/D has a better IGD than RM-MEDA.
    of: {algorithm: DE-MOEA/D, measure: IGD}
    is: better
    than: {algorithm: RM-MEDA}
