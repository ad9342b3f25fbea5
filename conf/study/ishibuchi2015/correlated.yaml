title: Correlated objectives
note: >-
  Hypervolumes are in percent of the mean of WS, which is MOEA/D with the weighted sum, and
  estimated from seven objectives on. Objectives 3 to 10 are our own draw; the paper's are unpublished.
set: problem.extra_objectives=correlated
axes:
  problem: [4-500, 6-500, 8-500, 10-500]
  correlation: {sweep: problem.correlation, values: [0.2, 0.4, 0.6, 0.8]}
  algorithm: [NSGA-II, WS, Tchebycheff, PBI 0.1, SMS-EMOA, HypE]
cases:
  - {when: {algorithm: SMS-EMOA, problem: [8-500, 10-500]}, skip: true}
  - {when: {algorithm: SMS-EMOA, problem: 6-500}, runs: 20}
  - {when: {algorithm: HypE, problem: 6-500}, runs: 100}
  - {when: {algorithm: HypE, problem: 8-500}, runs: 60}
  - {when: {algorithm: HypE, problem: 10-500}, runs: 30}
measures: [far, near]
tables:
  - name: Table XVI
    title: relative hypervolume from the origin
    where: {measure: far}
    rows: [problem, correlation]
    columns: algorithm
    published:
      4-500, 0.2: [87.6, 100.0, 101.5, 95.9, 91.7, 91.8]
      4-500, 0.4: [90.6, 100.0, 104.0, 96.4, 93.8, 92.0]
      4-500, 0.6: [94.4, 100.0, 102.7, 97.5, 95.9, 93.8]
      4-500, 0.8: [98.1, 100.0, 100.9, 98.9, 96.9, 96.9]
      6-500, 0.2: [81.3, 100.0, 98.4, 95.2, 88.1, 89.2]
      6-500, 0.4: [86.2, 100.0, 104.5, 95.0, 91.9, 89.2]
      6-500, 0.6: [92.6, 100.0, 103.5, 97.7, 96.8, 92.1]
      6-500, 0.8: [100.4, 100.0, 100.6, 99.7, 99.6, 98.0]
      8-500, 0.2: [75.7, 100.0, 94.2, 94.1, null, 87.8]
      8-500, 0.4: [80.3, 100.0, 98.3, 94.1, null, 85.0]
      8-500, 0.6: [88.6, 100.0, 97.6, 96.8, null, 88.7]
      8-500, 0.8: [101.5, 100.0, 99.7, 100.0, null, 97.3]
      10-500, 0.2: [69.6, 100.0, 91.1, 93.3, null, 86.3]
      10-500, 0.4: [74.1, 100.0, 94.8, 92.9, null, 83.1]
      10-500, 0.6: [85.9, 100.0, 96.2, 96.1, null, 88.5]
      10-500, 0.8: [103.5, 100.0, 100.5, 100.2, null, 99.3]
  - name: Table XVII
    title: relative hypervolume from 15,000
    where: {measure: near}
    rows: [problem, correlation]
    columns: algorithm
    published:
      4-500, 0.2: [52.5, 100.0, 80.8, 96.0, 85.9, 71.6]
      4-500, 0.4: [59.3, 100.0, 92.5, 92.5, 86.5, 65.7]
      4-500, 0.6: [72.2, 100.0, 97.4, 93.3, 92.6, 66.0]
      4-500, 0.8: [103.0, 100.0, 99.4, 102.0, 104.7, 85.1]
      6-500, 0.2: [28.5, 100.0, 52.9, 104.7, 82.4, 70.5]
      6-500, 0.4: [36.5, 100.0, 57.6, 93.9, 79.8, 55.2]
      6-500, 0.6: [59.8, 100.0, 73.5, 98.7, 97.9, 59.6]
      6-500, 0.8: [134.6, 100.0, 98.9, 115.4, 147.6, 103.3]
      8-500, 0.2: [11.0, 100.0, 56.4, 117.4, null, 76.4]
      8-500, 0.4: [17.0, 100.0, 54.8, 101.4, null, 50.8]
      8-500, 0.6: [38.9, 100.0, 62.4, 101.7, null, 49.9]
      8-500, 0.8: [141.2, 100.0, 93.1, 120.8, null, 97.1]
      10-500, 0.2: [6.9, 100.0, 54.2, 126.3, null, 77.5]
      10-500, 0.4: [9.7, 100.0, 46.9, 104.2, null, 44.3]
      10-500, 0.6: [31.1, 100.0, 57.4, 100.4, null, 52.8]
      10-500, 0.8: [173.7, 100.0, 105.6, 126.4, null, 121.0]
figures:
  - name: Fig. 18
    title: a typical run of NSGA-II on 10-500
    kind: points
    where: {problem: 10-500, algorithm: NSGA-II}
    panels: correlation
    typical: far
    front: published
    same_scale: true
  - name: Fig. 19
    title: a typical run on 10-500 with correlation 0.8
    kind: points
    where: {problem: 10-500, correlation: 0.8}
    panels: algorithm
    typical: far
    front: published
    same_scale: true
claims:
  - text: With weak correlation, NSGA-II loses to the weighted sum.
    of: {correlation: 0.2, algorithm: NSGA-II, measure: far}
    is: worse
    than: {algorithm: WS}
  - text: With correlation 0.8 and eight or ten objectives, NSGA-II beats all the others.
    of: {problem: [8-500, 10-500], correlation: 0.8, algorithm: NSGA-II}
    is: better
    than: {algorithm: [WS, Tchebycheff, PBI 0.1, HypE]}
