format: 1
title: Least-cost diameters of a gravity main
problem: >-
  A gravity main is made of the pipes listed below, laid end to end, each with its own discharge. They may lose
  {H=} between them. The Hazen-Williams coefficient is {C=}, and the price of a pipe rises with its diameter to
  the power {alpha=}. Share the head so that the main costs least, and choose the diameters in steps of {D_step}.
assumptions:
  - The flow is steady and incompressible, and fills the pipe.
  - Water is drawn off only at the joints, and local losses are neglected.
  - Gravity costs nothing, so the cheapest main is the one that uses all of the head.
solver: mains.gravity_main
inputs:
  H: {label: Available head, value: 8 m, above: 0}
  C: {label: Hazen-Williams coefficient, value: 130, min: 30, max: 170, source: williams-hazen}
  alpha: {label: Exponent of the diameter in the price, value: 1.7, min: 0.5, max: 3, source: abramov}
  k: {label: Constant of the formula, value: 10.67, min: 10, max: 11, source: williams-hazen}
  n: {label: Exponent of the discharge, value: 1.852, min: 1.7, max: 2, source: williams-hazen}
  m: {label: Exponent of the diameter, value: 4.87, min: 4.5, max: 5.5, source: williams-hazen}
  D_step: {label: Step between sizes, symbol: ΔD, value: 50 mm, above: 0}
  pipes:
    label: Pipes, in the order of flow
    key: Pipe
    columns:
      Q: {label: Discharge, unit: L/s, above: 0}
      L: {label: Pipe length, unit: m, above: 0}
      D_chosen: {label: Diameter to use instead, symbol: D_c, unit: mm, above: 0, optional: true}
    rows:
      - {id: P12, Q: 100, L: 300}
      - {id: P23, Q: 80, L: 250}
      - {id: P34, Q: 40, L: 200}
steps:
  - heading: Sharing the head
  - let: beta = n * alpha / (alpha + m)
    label: Exponent of the economic gradient
    note: >-
      The cost is least when a little more head would save as much in one pipe as in any other. Each gradient
      is then proportional to this power of the pipe's discharge.
    source: abramov
  - let: Q_max = max(pipes.Q)
    unit: L/s
    label: Greatest discharge
    note: The other pipes are measured against the one that carries it.
  - table: pipes
    label: Weight of each pipe
    steps:
      - let: w = (Q / Q_max)^beta
        label: Relative gradient
        note: The gradient of this pipe against that of the pipe with the greatest discharge.
      - let: L_w = w * L
        unit: m
        label: Weighted length
        note: The length that would lose as much at the greatest gradient.
    show: [Q, L, w, L_w]
    totals: [L, L_w]
  - let: i_max = H / sum(pipes.L_w)
    label: Greatest gradient
    note: The losses must add up to the available head.

  - heading: Diameters
  - table: pipes
    label: Diameter of each pipe
    steps:
      - let: i = w * i_max
        label: Economic gradient
        note: This pipe's share of the head, for each unit of its length.
      - let: D_min = (k * Q^n / (C^n * i))^(1/m)
        empirical: {Q: m^3/s}
        gives: m
        unit: mm
        label: Diameter required
        note: The Hazen-Williams formula solved for the diameter.
        source: williams-hazen
      - let: D
        unit: mm
        label: Diameter adopted
        note: The next size up, unless another has been chosen for this pipe.
        cases:
          - {when: given(D_chosen), use: D_chosen}
          - {use: "ceil(D_min, D_step)"}
    show: [i, D_min, D]

  - heading: Losses with the adopted diameters
  - table: pipes
    label: Loss in each pipe
    steps:
      - let: v = 4*Q / (pi * D^2)
        unit: m/s
        label: Mean velocity
        note: By continuity.
      - let: S = k * Q^n / (C^n * D^m)
        empirical: {Q: m^3/s, D: m}
        label: Hydraulic gradient
        note: The Hazen-Williams formula, with the adopted diameter.
        source: williams-hazen
      - let: h = S * L
        unit: m
        label: Friction loss
        note: The gradient is the same all along the pipe.
    show: [D, v, S, h]
    totals: [h]
  - let: h_total = sum(pipes.h)
    unit: m
    label: Total head loss
    note: The losses in the pipes added up.
  - check: h_total <= H
    label: The available head is enough
    note: Head left over must be throttled, or used by laying part of the main one size smaller.
  - check: min(pipes.D) >= 50 mm and max(pipes.v) <= 3 m/s
    label: Bore and velocity within the range of the formula
    note: The formula is not to be relied on for small pipes or fast flow.
  - table: pipes
    steps:
      - {let: "x = previous(x, 0 m) + L", unit: m, label: Distance along the pipes}
      - {let: "H_e = previous(H_e, H) - i*L", unit: m, label: Head with the required diameters}
      - {let: "H_a = previous(H_a, H) - h", unit: m, label: Head with the adopted diameters}
    show: none
  - plot: Grade line
    x: {label: Distance along the pipes, symbol: x, unit: m, min: 0}
    y: {label: Head above that needed at the end, unit: m}
    series:
      - {label: Head with the adopted diameters, points: [[0, H], [pipes.x, pipes.H_a]], style: marked}
      - {label: Head with the required diameters, points: [[0, H], [pipes.x, pipes.H_e]], style: dashed}
  - sketch: The main, not to scale
    opening: true
    with:
      run: 10 / count(pipes.L)
      fall: 2 / count(pipes.L)
    draw:
      - water: [[-1.5, 1.6], [0, 1.6], [0, 3.6], [-1.5, 3.6]]
      - line: [[-1.5, 4], [-1.5, 1.6], [0, 1.6], [0, 4]]
      - level: [[-1.5, 3.6], [0, 3.6]]
      - dashed: [[0, 3.6], [10, 3.6]]
      - thin: [[10, 0], [10, 1.4]]
      - {dimension: [[10, 1.4], [10, 3.6]], text: "{H=}", side: right}
      - line: [[0, 3.6], [10, 1.4]]
      - {label: [7.5, 2.2], text: Grade line, side: above}
      - pipe: [[0, 2], [10, 0]]
      - {node: [row*run, 2 - row*fall], for: pipes}
      - {arrow: [[row*run, 2 - row*fall], [row*run, 1.2 - row*fall]], for: pipes}
      - {label: [(row - 0.5)*run, 2.1 - (row - 0.5)*fall], text: "{id}", side: above, for: pipes, when: count(pipes.L) <= 8}
      - {label: [(row - 0.5)*run, 1.8 - (row - 0.5)*fall], text: "{Q}", side: below, for: pipes, when: count(pipes.L) <= 5}
      - {dimension: [[(row - 1)*run, -0.8], [row*run, -0.8]], text: "{L}", side: below, for: pipes, when: count(pipes.L) <= 5}
answers: [pipes.D, h_total]
