title: How close each approach comes to a reference solution
note: >-
  Distances are in units that are 0 at the reference front's worst values and 2 at its best.
  The numbers after NSGA-II are α and β.
axes:
  method: [reference, NSGA-II, SPEA, M-PAES, MOGLS, NSGA-II tenfold, NSGA-II 5/5, NSGA-II 10/10]
  reference: [4/0, 3/1, 2/2, 1/3, 0/4]
measures: [distance, seconds]
tables:
  - name: Section 3.3
    title: distance from the reference to the nearest solution
    where: {measure: distance}
    rows: method
    columns: reference
  - name: Table 2
    title: seconds per run
    where: {method: [reference, NSGA-II, SPEA, M-PAES, MOGLS], reference: 2/2, measure: seconds}
    rows: method
    columns: measure
    note: The paper's are on a 3.2 GHz Pentium 4.
    published: {reference: [12.0], NSGA-II: [35.2], SPEA: [11.1], M-PAES: [23.2], MOGLS: [26.4]}
figures:
  - name: Figs. 2, 4, 5, 7
    title: 50% attainment surfaces
    kind: attainment
    where: {method: [NSGA-II, SPEA, M-PAES, MOGLS, NSGA-II tenfold, NSGA-II 5/5, NSGA-II 10/10], reference: 2/2}
    front: published
  - name: Fig. 3
    title: the solutions of all runs, by reference
    kind: points
    where: {method: reference}
    run: all
    front: published
claims:
  - text: Off the centre, the reference approach comes closer than NSGA-II, SPEA, M-PAES and MOGLS.
    of: {method: reference, reference: [4/0, 3/1, 1/3, 0/4], measure: distance}
    is: better
    than: {method: [NSGA-II, SPEA, M-PAES, MOGLS]}
  - text: Neither ten times the budget nor similarity mating closes the gap for NSGA-II.
    of: {method: reference, reference: [4/0, 3/1, 1/3, 0/4], measure: distance}
    is: better
    than: {method: [NSGA-II tenfold, NSGA-II 5/5, NSGA-II 10/10]}
  - text: At the centre, NSGA-II does as well.
    of: {method: NSGA-II, reference: 2/2, measure: distance}
    is: not_worse
    than: {method: reference}
