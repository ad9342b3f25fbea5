title: The reference point that guides the search
note: >-
  Hypervolumes are in percent of the mean of WS, which is MOEA/D with the weighted sum, and
  estimated from seven objectives on. Objectives 3 to 10 are our own draw; the paper's are unpublished.
axes:
  problem: [2-500, 4-500, 6-500, 8-500, 10-500]
  algorithm:
    WS: algorithm=moead scalarizer=weighted_sum
    Tchebycheff at 21000: algorithm=moead scalarizer.reference=21000
    Tchebycheff at 30000: algorithm=moead scalarizer.reference=30000
    Tchebycheff at 40000: algorithm=moead scalarizer.reference=40000
    PBI 0.1 at 21000: algorithm=moead scalarizer=pbi scalarizer.theta=0.1 scalarizer.reference=21000
    PBI 0.1 at 30000: algorithm=moead scalarizer=pbi scalarizer.theta=0.1 scalarizer.reference=30000
    PBI 0.1 at 40000: algorithm=moead scalarizer=pbi scalarizer.theta=0.1 scalarizer.reference=40000
    SMS-EMOA at -10000: algorithm=sms_emoa survival.reference=-10000
    SMS-EMOA at 0: algorithm=sms_emoa
    SMS-EMOA at 10000: algorithm=sms_emoa survival.reference=10000
    HypE at -10000: algorithm=hype survival.resample=true survival.reference=-10000
    HypE at 0: algorithm=hype survival.resample=true
    HypE at 10000: algorithm=hype survival.resample=true survival.reference=10000
cases:
  - {when: {algorithm: [SMS-EMOA at -10000, SMS-EMOA at 0, SMS-EMOA at 10000], problem: [8-500, 10-500]}, skip: true}
  - {when: {algorithm: [SMS-EMOA at -10000, SMS-EMOA at 0, SMS-EMOA at 10000], problem: 6-500}, costly: true}
  - {when: {algorithm: [HypE at -10000, HypE at 0, HypE at 10000]}, costly: true}
  - {when: {algorithm: [HypE at -10000, HypE at 0, HypE at 10000], problem: 6-500}, runs: 50}
  - {when: {algorithm: [HypE at -10000, HypE at 0, HypE at 10000], problem: 8-500}, runs: 30}
  - {when: {algorithm: [HypE at -10000, HypE at 10000], problem: 10-500}, runs: 10}
measures: [far, near]
tables:
  - name: Table VIII
    title: relative hypervolume from the origin
    where: {measure: far}
    rows: algorithm
    columns: problem
    published:
      Tchebycheff at 21000: [100.6, 98.9, 93.2, 88.3, 85.9]
      Tchebycheff at 30000: [100.6, 96.5, 91.4, 86.7, 83.1]
      Tchebycheff at 40000: [100.4, 94.7, 91.4, 86.7, 83.1]
      PBI 0.1 at 21000: [98.8, 97.0, 96.7, 96.3, 96.0]
      PBI 0.1 at 30000: [98.8, 97.0, 96.5, 96.2, 95.9]
      PBI 0.1 at 40000: [98.8, 96.8, 96.7, 96.1, 96.0]
      SMS-EMOA at -10000: [95.1, 92.2, 88.9, null, null]
      SMS-EMOA at 0: [95.2, 91.8, 88.4, null, null]
      SMS-EMOA at 10000: [95.1, 91.2, 87.3, null, null]
      HypE at -10000: [96.9, 93.3, 91.2, 92.0, 91.5]
      HypE at 0: [97.2, 94.1, 92.8, 93.9, 92.5]
      HypE at 10000: [97.3, 94.9, 93.4, 93.7, 92.0]
  - name: Table IX
    title: relative hypervolume from 15,000
    where: {measure: near}
    rows: algorithm
    columns: problem
    published:
      Tchebycheff at 21000: [102.1, 73.1, 50.2, 52.7, 54.7]
      Tchebycheff at 30000: [97.8, 31.6, 23.9, 46.8, 52.3]
      Tchebycheff at 40000: [93.4, 26.7, 23.9, 46.8, 52.3]
      PBI 0.1 at 21000: [97.3, 104.4, 121.8, 150.2, 169.6]
      PBI 0.1 at 30000: [97.3, 103.6, 120.3, 148.8, 167.4]
      PBI 0.1 at 40000: [97.3, 103.0, 119.8, 149.0, 168.3]
      SMS-EMOA at -10000: [87.5, 93.4, 101.2, null, null]
      SMS-EMOA at 0: [87.8, 93.5, 103.9, null, null]
      SMS-EMOA at 10000: [87.3, 94.1, 112.5, null, null]
      HypE at -10000: [91.4, 78.8, 91.5, 124.3, 147.2]
      HypE at 0: [92.3, 85.3, 103.0, 140.4, 166.1]
      HypE at 10000: [93.2, 96.0, 122.1, 163.7, 201.8]
claims:
  - text: A near reference point helps HypE's convergence.
    of: {algorithm: HypE at 10000, measure: near}
    is: better
    than: {algorithm: HypE at -10000}
  - text: A far reference point harms Tchebycheff's convergence.
    of: {algorithm: Tchebycheff at 40000, measure: near}
    is: worse
    than: {algorithm: Tchebycheff at 21000}
