format: 1
title: Head loss in a pipe with fittings
problem: >-
  A pipe of length {L=} and bore {d=} carries {Q=} through the fittings listed below. Find the head lost to
  friction, the head lost in the fittings, and the share of each in the total.
assumptions:
  - The flow is steady and incompressible, and fills the pipe.
  - The fittings are far enough apart for their losses to add.
solver: pipes.pipe_loss
inputs:
  L: {label: Pipe length, value: 300 m, above: 0}
  d: {label: Internal diameter, value: 200 mm, above: 0}
  Q: {label: Discharge, value: 30 L/s, above: 0}
  friction: {label: How the friction factor is found, value: given, choices: [given, colebrook]}
  lambda_given: {label: "Friction factor, if given", value: 0.021, above: 0, max: 1}
  Delta: {label: "Wall roughness, for Colebrook", value: 0.25 mm, min: 0, source: moody}
  nu: {label: Kinematic viscosity, value: 1e-6 m^2/s, above: 0}
  v_min: {label: Least velocity, value: 0.6 m/s, min: 0}
  v_max: {label: Greatest velocity, value: 3 m/s, above: 0}
  g: {label: Acceleration of gravity, value: 9.81 m/s^2, above: 0}
  fittings:
    label: Fittings
    key: Fitting
    least_rows: 0
    source: idelchik
    columns:
      count: {label: Number, symbol: n, value: 1, min: 0, whole: true}
      zeta: {label: Loss coefficient, min: 0}
steps:
  - heading: Velocity
  - let: A = pi * d^2 / 4
    unit: m^2
    label: Flow area
    note: The pipe runs full.
  - let: v = Q / A
    unit: m/s
    label: Mean velocity
    note: By continuity.
  - let: h_v = v^2 / (2*g)
    unit: m
    label: Velocity head
    note: Every loss is a multiple of it.

  - heading: Friction
  - let: Re = v * d / nu
    label: Reynolds number
    note: The ratio of inertial to viscous forces.
  - when: friction = "colebrook" and Re >= 2300
    label: The friction factor follows from the roughness
    steps:
      - let: k = Delta / d
        label: Relative roughness
      - {use: colebrook, names: {lambda: lambda_C}}
      - check: k <= 0.05
        label: Roughness within the Moody chart
        source: moody
  - let: lambda
    label: Friction factor
    cases:
      - {when: friction = "given", use: lambda_given}
      - {when: Re < 2300, use: 64/Re, label: laminar flow}
      - {use: lambda_C, label: turbulent flow}
  - let: h_f = lambda * (L/d) * h_v
    unit: m
    label: Friction loss
    note: The Darcy-Weisbach formula.
    source: white

  - heading: Fittings and total
  - table: fittings
    label: Losses in the fittings
    steps:
      - let: h = count * zeta * h_v
        unit: m
        label: Local loss
    show: [count, zeta, h]
    totals: [h]
  - let: h_m = sum(fittings.h)
    unit: m
    label: Loss in the fittings
    note: The local losses added up.
  - let: h_total = h_f + h_m
    unit: m
    label: Total head loss
  - let: share_f = h_f / h_total
    symbol: s_f
    unit: "%"
    label: Share of friction in the total
  - table: fittings
    label: Share of each fitting in the total
    steps:
      - {let: share = h / h_total, symbol: s, unit: "%", label: Share of the total}
    show: [h, share]
    totals: [h, share]
  - check: v_min <= v <= v_max
    label: Velocity within range
    note: Slower flow lets sediment settle; faster flow wears the pipe and raises surges.
  - sketch: The pipe and its energy line
    opening: true
    draw:
      - pipe: [[0, 0], [10, 0]]
      - {line: [[0, 2.6], [10, 1.2]]}
      - {label: [4, 1.95], text: Energy line, side: below}
      - dashed: [[0, 2.6], [10, 2.6]]
      - thin: [[0, 0], [0, 2.6]]
      - thin: [[10, 0], [10, 1.2]]
      - {dimension: [[10, 1.2], [10, 2.6]], text: "{h_total=}", side: right}
      - {dimension: [[0, 0], [10, 0]], text: "{L=}", side: below}
      - {arrow: [[-1.6, 0], [-0.2, 0]], text: "{Q=}", side: left}
      - {label: [5, 0], text: "{d=}", side: above}
answers: [v, lambda, h_f, h_m, h_total]
