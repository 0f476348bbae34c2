format: 1
title: Normal depth of a trapezoidal section, by trial
takes: [Q, b, m, i, n]
steps:
  - solve: h_0
    label: Normal depth
    unit: m
    note: The depth cannot be taken out of Manning's formula, so depths are tried until the capacity equals the discharge.
    between: [0.001 mm, 1000 m]
    steps:
      - {use: trapezoid, with: {h: h_0}, only: [A, P, R]}
      - {use: manning, names: {Q: Q_t}}
    until: Q_t = Q
    otherwise: no depth that a real channel could have carries this discharge in uniform flow
