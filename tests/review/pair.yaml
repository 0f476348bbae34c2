format: 1
title: Two pipes in parallel
inputs: {Q: 50 L/s, r_1: 900 s^2/m^5, r_2: 2500 s^2/m^5}
steps:
  - solve: [Q_1, Q_2]
    start: [20 L/s, 20 L/s]
    steps: [{let: h_1 = r_1*Q_1^2}, {let: h_2 = r_2*Q_2^2}]
    until: [Q_1 + Q_2 = Q, h_1 = h_2]
answers: [Q_1, Q_2]
