title: The size of MOEA/D's neighbourhood
note: >-
  Hypervolumes are in percent of the mean of WS, which is MOEA/D with the weighted sum, and
  estimated from seven objectives on. Objectives 3 to 10 are our own draw; the paper's are unpublished.
  Only the neighbourhood for mating varies, and a child replaces among ten neighbours throughout.
  The text also allows both to vary. We chose this reading after seeing the tables.
axes:
  problem: [2-500, 4-500, 6-500, 8-500, 10-500]
  algorithm: [WS, Tchebycheff, PBI 0.1]
  neighbours: {5: selection.neighbours=5, 10: "", 50: selection.neighbours=50, all: "selection.neighbours=${population}"}
measures:
  far: {name: hypervolume, reference: 0, relative_to: {algorithm: WS, neighbours: 10}, digits: 1}
  near: {name: hypervolume, reference: 15000, relative_to: {algorithm: WS, neighbours: 10}, digits: 1}
tables:
  - name: Table XI
    title: relative hypervolume from the origin
    where: {measure: far}
    rows: [algorithm, neighbours]
    columns: problem
    published:
      WS, 5: [99.9, 100.3, 100.2, 100.0, 97.1]
      WS, 10: [100.0, 100.0, 100.0, 100.0, 100.0]
      WS, 50: [98.6, 92.9, 89.2, 84.3, 83.9]
      WS, all: [96.5, 85.6, 78.8, 76.1, 70.1]
      Tchebycheff, 5: [100.7, 99.3, 94.0, 89.4, 82.6]
      Tchebycheff, 10: [100.7, 99.7, 94.0, 90.1, 87.7]
      Tchebycheff, 50: [99.8, 92.7, 85.9, 81.1, 77.5]
      Tchebycheff, all: [98.2, 85.9, 78.0, 73.4, 66.6]
      PBI 0.1, 5: [98.7, 97.3, 97.2, 96.9, 93.4]
      PBI 0.1, 10: [98.8, 96.9, 96.6, 96.0, 95.9]
      PBI 0.1, 50: [96.9, 89.4, 85.3, 81.5, 80.3]
      PBI 0.1, all: [94.6, 83.0, 76.6, 74.6, 69.3]
  - name: Table XII
    title: relative hypervolume from 15,000
    where: {measure: near}
    rows: [algorithm, neighbours]
    columns: problem
    published:
      WS, 5: [98.9, 101.0, 94.7, 87.9, 79.1]
      WS, 10: [100.0, 100.0, 100.0, 100.0, 100.0]
      WS, 50: [95.9, 89.7, 101.7, 121.6, 126.9]
      WS, all: [89.8, 73.4, 82.1, 101.4, 100.7]
      Tchebycheff, 5: [101.6, 72.1, 54.6, 62.5, 47.4]
      Tchebycheff, 10: [102.1, 75.8, 60.1, 74.1, 75.3]
      Tchebycheff, 50: [97.9, 66.4, 45.2, 69.9, 69.3]
      Tchebycheff, all: [92.4, 51.0, 30.7, 53.6, 56.3]
      PBI 0.1, 5: [96.6, 104.5, 118.0, 135.5, 135.5]
      PBI 0.1, 10: [97.2, 104.2, 121.4, 150.1, 169.5]
      PBI 0.1, 50: [92.2, 87.9, 109.1, 142.2, 160.0]
      PBI 0.1, all: [85.0, 70.0, 83.3, 113.7, 116.3]
claims:
  - text: Ten neighbours beat the whole population.
    of: {neighbours: 10, measure: far}
    is: better
    than: {neighbours: all}
