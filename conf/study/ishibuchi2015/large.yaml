title: Populations of about 5,000
note: >-
  Hypervolumes are in percent of the mean of MOEA/D with the weighted sum (WS) and a small
  population, and estimated from six objectives on. Objectives 3 to 10 are our own draw.
axes:
  problem: [2-500, 4-500, 6-500, 8-500, 10-500]
  algorithm: [NSGA-II, WS, Tchebycheff, PBI 0.1, PBI 5, SMS-EMOA, HypE, F100, F90]
  population: {small: "", large: ""}
cases:
  - {when: {population: small, algorithm: [Tchebycheff, PBI 0.1, PBI 5, SMS-EMOA, HypE, F100, F90]}, skip: true}
  - {when: {algorithm: SMS-EMOA, problem: [4-500, 6-500, 8-500, 10-500]}, skip: true}
  - {when: {population: large, algorithm: [WS, Tchebycheff, PBI 0.1, PBI 5]}, set: weights.neighbours=100}
  - {when: {population: large, problem: 2-500}, set: population=5000}
  - {when: {population: large, problem: 4-500}, set: population=4960}
  - {when: {population: large, problem: 6-500}, set: population=4368}
  - {when: {population: large, problem: 8-500}, set: population=6435}
  - {when: {population: large, problem: 10-500}, set: population=5005}
  - {when: {algorithm: SMS-EMOA}, runs: 2}
  - {when: {algorithm: HypE, problem: 4-500}, runs: 36}
  - {when: {algorithm: HypE, problem: 6-500}, runs: 12}
  - {when: {algorithm: HypE, problem: 8-500}, runs: 4}
  - {when: {algorithm: HypE, problem: 10-500}, runs: 3}
measures:
  far: {name: hypervolume, reference: 0, relative_to: {algorithm: WS, population: small}, digits: 1}
  near: {name: hypervolume, reference: 15000, relative_to: {algorithm: WS, population: small}, digits: 1}
  seconds: {name: seconds, digits: 1}
tables:
  - name: Table IV
    title: relative hypervolume from the origin
    where: {measure: far, population: large}
    rows: algorithm
    columns: problem
    published:
      NSGA-II: [93.4, 78.0, 70.7, 62.3, 58.9]
      WS: [99.4, 99.0, 99.3, 100.7, 102.3]
      Tchebycheff: [100.5, 103.0, 102.2, 101.1, 93.3]
      PBI 0.1: [98.4, 95.3, 93.7, 93.2, 93.5]
      PBI 5: [100.6, 95.4, 78.6, 71.9, 65.4]
      SMS-EMOA: [92.5, null, null, null, null]
      HypE: [94.8, 84.4, 82.3, 75.2, 78.7]
      F100: [98.4, 93.7, 90.6, 82.8, 74.2]
      F90: [98.3, 95.6, 96.7, 89.8, 87.6]
  - name: Table V
    title: relative hypervolume from 15,000
    where: {measure: near, population: large}
    rows: algorithm
    columns: problem
    published:
      NSGA-II: [80.3, 47.4, 43.9, 24.0, 16.2]
      WS: [96.7, 114.0, 160.9, 232.3, 255.9]
      Tchebycheff: [100.6, 109.6, 91.4, 56.6, 26.6]
      PBI 0.1: [94.6, 108.4, 156.9, 229.7, 271.8]
      PBI 5: [100.4, 109.8, 106.5, 115.8, 109.6]
      SMS-EMOA: [77.2, null, null, null, null]
      HypE: [84.8, 72.0, 97.8, 86.8, 123.1]
      F100: [88.5, 39.7, 29.9, 17.4, 15.2]
      F90: [92.2, 62.6, 51.8, 23.4, 17.0]
  - name: Table VII
    title: seconds per run
    where: {measure: seconds, population: large}
    rows: algorithm
    columns: problem
    published:
      NSGA-II: [567.8, 963.2, 2776, 5801, 7738]
      WS: [79.1, 83.9, 67.1, 164.5, 93.3]
      Tchebycheff: [78.6, 84.9, 68.8, 167.0, 96.8]
      PBI 0.1: [83.5, 90.5, 74.4, 174.6, 103.9]
      PBI 5: [84.0, 90.5, 74.7, 174.3, 103.7]
      SMS-EMOA: [227745, null, null, null, null]
      HypE: [1720, 6412, 19244, 57124, 76367]
      F100: [145.3, 115.1, 92.1, 122.0, 90.4]
      F90: [322.8, 401.0, 523.8, 972.9, 1140]
figures:
  - name: Fig. 9
    title: a typical run on 10-500
    kind: points
    where: {problem: 10-500, population: large}
    panels: algorithm
    typical: far
    front: published
    same_scale: true
claims:
  - text: A large population does not rescue NSGA-II.
    of: {problem: [4-500, 6-500, 8-500, 10-500], algorithm: NSGA-II, population: large, measure: far}
    is: worse
    than: {algorithm: WS}
  - text: With the near reference point, a large population helps the weighted sum from four objectives on.
    of: {problem: [4-500, 6-500, 8-500, 10-500], algorithm: WS, population: large, measure: near}
    is: better
    than: {population: small}
