format: 1
title: Normal depth of a trapezoidal channel
problem: >-
  A trapezoidal channel with bed width {b=}, side slope {m=} and roughness {n=} is laid at a slope {i=}.
  Find the depth at which it carries {Q=} in uniform flow, with the mean velocity and the Froude number.
  Then find the slope that would give a velocity of {v_target} at that same depth.
assumptions:
  - The flow is steady and uniform, so the water surface runs parallel to the bed.
  - The flow is rough turbulent, as Manning's formula requires, with one roughness for bed and banks.
solver: channels.normal_depth
inputs:
  Q: {label: Discharge, value: 10 m^3/s, above: 0}
  b: {label: Bed width, value: 4 m, min: 0}
  m: {label: "Side slope, horizontal to vertical", value: 2, min: 0}
  i: {label: Bed slope, value: 0.0004, above: 0}
  n: {label: Manning roughness, value: 0.025 s/m^(1/3), above: 0, source: chow}
  v_target: {label: Target velocity, value: 2 m/s, above: 0}
  g: {label: Acceleration of gravity, value: 9.81 m/s^2, above: 0}
steps:
  - heading: Validity
  - require: b > 0 or m > 0
    label: The section has a width
    otherwise: a channel with no bed width and vertical sides has no flow area
  - check: i <= 0.1
    label: Small bed slope
    note: On steeper beds the vertical depth no longer gives the pressure, and the flow takes in air.
    source: chow

  - heading: Depth by trial
  - solve: h_0
    label: Normal depth
    unit: m
    note: The depth cannot be taken out of Manning's formula, so depths are tried until the capacity equals the discharge.
    between: [0.001 mm, 1000 m]
    steps:
      - {use: trapezoid, with: {h: h_0}, only: [A, P, R]}
      - {use: manning, names: {Q: Q_t}}
    until: Q_t = Q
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
      - {label: "{h_0=}", x: Q, y: h_0, style: answer}

  - heading: Velocity and state of flow
  - let: v = Q / A
    unit: m/s
    label: Mean velocity
    note: By continuity.
  - {use: trapezoid, with: {h: h_0}, only: [B]}
  - let: Fr = v / sqrt(g * A/B)
    label: Froude number
    note: The velocity against that of a small wave, which depends on the mean depth of the section.
  - let: state
    label: State of flow
    cases:
      - {when: Fr < 1, word: subcritical}
      - {when: Fr > 1, word: supercritical}
      - {word: critical}

  - heading: Slope for the target velocity
  - let: i_target = (n * v_target / R^(2/3))^2
    label: Slope for the target velocity
    note: Manning's formula solved for the slope, with the depth, and so the hydraulic radius, unchanged.
  - {use: trapezoid-sketch, with: {h: h_0}}
answers: [h_0, v, Fr, i_target]
