format: 1
title: Capacity of a trapezoidal channel against depth, with one point marked
takes: [b, m, i, n, h_0, Q_0]
steps:
  - table: rating
    label: Rating curve
    rows: 30
    vary: {name: h, from: 0.02*h_0, to: 1.4*h_0, unit: m, label: Depth}
    steps:
      - {use: trapezoid, only: [A, P, R]}
      - {use: manning}
    show: none
  - plot: Capacity against depth
    x: {label: Discharge, symbol: Q, unit: m^3/s, min: 0}
    y: {label: Depth, symbol: h, unit: m, min: 0}
    series:
      - {label: Capacity, x: rating.Q, y: rating.h}
      - {label: "{h_0=}, {Q_0=}", x: Q_0, y: h_0, style: answer}
