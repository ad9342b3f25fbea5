title: Thirteen algorithms on 2 to 10 random objectives
note: >-
  Hypervolumes are in percent of the mean of WS, which is MOEA/D with the weighted sum, and
  estimated from seven objectives on. Objectives 3 to 10 are our own draw; the paper's are unpublished.
axes:
  problem: [2-500, 4-500, 6-500, 8-500, 10-500]
  algorithm: [NSGA-II, WS, Tchebycheff, PBI 0.01, PBI 0.05, PBI 0.1, PBI 0.5, PBI 1, PBI 5, SMS-EMOA, HypE, F100, F90]
measures: [far, near, Hamming, seconds]
tables:
  - name: Table II
    title: relative hypervolume from the origin
    headline: true
    where: {measure: far}
    rows: algorithm
    columns: problem
    published:
      NSGA-II: [96.5, 86.2, 77.8, 72.0, 65.5]
      WS: [100.0, 100.0, 100.0, 100.0, 100.0]
      Tchebycheff: [100.7, 99.7, 94.0, 90.1, 87.7]
      PBI 0.01: [99.9, 99.7, 99.8, 100.0, 99.7]
      PBI 0.05: [99.4, 98.6, 98.5, 98.4, 98.5]
      PBI 0.1: [98.8, 96.9, 96.6, 96.0, 95.9]
      PBI 0.5: [92.7, 82.7, 79.6, 77.0, 74.3]
      PBI 1: [96.1, 78.1, 68.0, 66.0, 63.0]
      PBI 5: [100.9, 89.3, 73.8, 67.4, 61.9]
      SMS-EMOA: [95.2, 91.8, 88.4, null, null]
      HypE: [97.2, 94.1, 92.8, 93.9, 92.5]
      F100: [100.0, 94.7, 87.2, 79.9, 68.2]
      F90: [101.0, 98.2, 92.4, 86.5, 82.2]
  - name: Table III
    title: relative hypervolume from 15,000
    where: {measure: near}
    rows: algorithm
    columns: problem
    published:
      NSGA-II: [91.8, 48.7, 21.7, 8.0, 7.1]
      WS: [100.0, 100.0, 100.0, 100.0, 100.0]
      Tchebycheff: [102.1, 75.8, 60.1, 74.1, 75.3]
      PBI 0.01: [99.7, 100.5, 103.3, 105.9, 107.3]
      PBI 0.05: [98.8, 103.1, 112.3, 127.1, 136.1]
      PBI 0.1: [97.2, 104.2, 121.4, 150.1, 169.5]
      PBI 0.5: [79.1, 71.9, 105.5, 147.0, 173.9]
      PBI 1: [90.4, 57.0, 55.1, 76.6, 87.5]
      PBI 5: [100.9, 91.7, 80.6, 85.3, 80.8]
      SMS-EMOA: [87.8, 93.5, 103.9, null, null]
      HypE: [92.3, 85.3, 103.0, 140.4, 166.1]
      F100: [82.9, 38.6, 31.1, 30.8, 20.1]
      F90: [100.5, 39.8, 19.3, 15.6, 20.5]
  - name: Table VI
    title: seconds per run
    where: {measure: seconds, algorithm: [NSGA-II, WS, Tchebycheff, PBI 0.1, PBI 5, SMS-EMOA, HypE, F100, F90]}
    rows: algorithm
    columns: problem
    published:
      NSGA-II: [23.7, 41.1, 61.3, 65.6, 132.0]
      WS: [15.9, 18.8, 20.5, 22.3, 23.8]
      Tchebycheff: [16.4, 18.8, 21.3, 22.5, 24.0]
      PBI 0.1: [16.2, 18.6, 20.9, 22.8, 25.0]
      PBI 5: [16.2, 18.6, 20.9, 22.2, 24.3]
      SMS-EMOA: [136.7, 9717, 63910, null, null]
      HypE: [570.4, 1819, 3925, 5001, 10744]
      F100: [17.8, 18.2, 19.2, 18.3, 20.6]
      F90: [18.7, 20.7, 22.7, 23.6, 30.3]
  - name: Table XV
    title: mean Hamming distance
    where: {measure: Hamming, algorithm: [NSGA-II, WS, Tchebycheff, PBI 0.1, PBI 5, SMS-EMOA, HypE, F100, F90]}
    rows: algorithm
    columns: problem
    published:
      NSGA-II: [27.28, 91.80, 110.93, 122.69, 125.73]
      WS: [61.22, 93.11, 104.45, 105.90, 104.11]
      Tchebycheff: [77.32, 119.73, 116.91, 96.21, 92.72]
      PBI 0.1: [47.92, 75.18, 85.37, 79.98, 78.59]
      PBI 5: [83.71, 71.58, 31.32, 9.67, 8.37]
      SMS-EMOA: [20.01, 76.25, 82.91, null, null]
      HypE: [61.56, 102.31, 106.62, 95.70, 87.59]
      F100: [88.02, 151.02, 181.52, 202.83, 222.31]
      F90: [69.53, 143.63, 168.37, 180.85, 182.86]
figures:
  - name: Fig. 7
    title: a typical run on 2-500
    kind: points
    where: {problem: 2-500, algorithm: [NSGA-II, WS, Tchebycheff, PBI 0.1, PBI 5, SMS-EMOA, HypE, F100, F90]}
    panels: algorithm
    typical: far
    front: published
    same_scale: true
  - name: Fig. 8
    title: a typical run on 10-500
    kind: points
    where: {problem: 10-500, algorithm: [NSGA-II, WS, Tchebycheff, PBI 0.1, PBI 5, SMS-EMOA, HypE, F100, F90]}
    panels: algorithm
    typical: far
    front: published
    same_scale: true
  - name: Fig. 14
    title: relative hypervolume of every run on 10-500
    kind: distributions
    where: {problem: 10-500, algorithm: [NSGA-II, WS, Tchebycheff, HypE], measure: far}
claims:
  - text: From four objectives on, NSGA-II loses to MOEA/D, SMS-EMOA and HypE.
    of: {problem: [4-500, 6-500, 8-500, 10-500], algorithm: NSGA-II, measure: far}
    is: worse
    than: {algorithm: [WS, Tchebycheff, PBI 0.1, SMS-EMOA, HypE]}
  - text: Tchebycheff and PBI 5 beat the weighted sum on two objectives.
    of: {problem: 2-500, algorithm: [Tchebycheff, PBI 5], measure: far}
    is: better
    than: {algorithm: WS}
  - text: Tchebycheff and PBI 5 lose to the weighted sum from six objectives on.
    of: {problem: [6-500, 8-500, 10-500], algorithm: [Tchebycheff, PBI 5], measure: far}
    is: worse
    than: {algorithm: WS}
  - text: With the near reference point, PBI 0.1 beats the weighted sum from four objectives on.
    of: {problem: [4-500, 6-500, 8-500, 10-500], algorithm: PBI 0.1, measure: near}
    is: better
    than: {algorithm: WS}
  - text: The focused searches beat NSGA-II.
    of: {algorithm: [F100, F90], measure: far}
    is: better
    than: {algorithm: NSGA-II}
