format: 1
title: Storm sewer by the rational method
units: us
problem: >-
  A storm sewer of length {L=}, slope {S=} and roughness {n=} drains the areas listed below. The inlet time is
  {t_inlet=}, and the intensity curve of the design storm has the constants {a_idf=} and {b_idf=}. Find the diameter
  that carries the peak runoff when running just full, choose a commercial size, and check its velocity.
assumptions:
  - The rain falls evenly over the catchment, at a steady rate, for as long as the time of concentration.
  - The runoff coefficients do not change during the storm, and no water is held in ponds or tanks.
  - The time of flow is that of the sewer running just full, in uniform flow.
solver: sewers.storm_sewer
inputs:
  L: {label: Pipe length, value: 1200 ft, above: 0}
  S: {label: Slope of the sewer, value: 0.002, above: 0}
  n: {label: Manning roughness, value: 0.013, above: 0, source: chow}
  t_inlet: {label: Inlet time, value: 10 min, above: 0}
  a_idf: {label: Scale of the intensity curve, symbol: a, value: 131 in*min/h, above: 0}
  b_idf: {label: Time shift of the intensity curve, symbol: b, value: 19 min, min: 0}
  sizes: {label: Range of commercial sizes, value: inch, choices: [inch, metric]}
  D_chosen: {label: Diameter to use instead, unit: in, above: 0, optional: true}
  v_min: {label: Least velocity, symbol: V_min, value: 3 ft/s, min: 0, source: hec-22}
  v_max: {label: Greatest velocity, symbol: V_max, value: 10 ft/s, above: 0}
  A_max: {label: Largest catchment allowed, value: 200 acre, above: 0, source: hec-22}
  areas:
    label: Drainage areas
    key: Area
    columns:
      A: {label: Area, unit: acre, above: 0}
      C: {label: Runoff coefficient, min: 0, max: 1}
    rows:
      - {id: upper, A: 3, C: 0.15}
      - {id: middle, A: 6, C: 0.45}
      - {id: lower, A: 3, C: 0.45}
data:
  inch_sizes:
    label: Commercial sizes in inches
    columns:
      D: {label: Commercial size, symbol: D_c, unit: in}
    file: sewer-sizes-inch.csv
  metric_sizes:
    label: Metric commercial sizes
    columns:
      D: {label: Commercial size, symbol: D_c, unit: mm}
    file: sewer-sizes-metric.csv
steps:
  - heading: Catchment
  - table: areas
    label: Effective areas
    steps:
      - let: CA = C * A
        unit: acre
        label: Effective area
        note: The impervious area that would shed as much water.
    show: [A, C, CA]
    totals: [A, CA]
  - let: A_e = sum(areas.CA)
    unit: acre
    label: Effective area of the catchment
  - require: A_e > 0
    label: Some rain runs off
    otherwise: every runoff coefficient is zero, so no water reaches the sewer

  - heading: Diameter by trial
  - let: k = 1 m^(1/3)/s
    unit: ft^(1/3)/s
    label: Unit factor of Manning's formula
    note: With it, the roughness is the same number in every system of units.
  - solve: D
    label: Diameter required
    unit: ft
    note: >-
      The runoff depends on the time of flow, and so on the diameter. Diameters are tried until the full-bore
      capacity equals the runoff.
    between: [0.001 ft, 1000 ft]
    steps:
      - {use: sewer-runoff}
    show: [V, t_c, I, Q, Q_f]
    until: Q_f = Q
    otherwise: no pipe that could be built matches this runoff
  - table: sweep
    label: Capacity and runoff against diameter
    rows: 25
    vary: {name: d, from: 0.5*D, to: 1.3*D, unit: ft, label: Internal diameter}
    steps:
      - {use: sewer-runoff, with: {D: d}}
    show: none
  - plot: Capacity and runoff against diameter
    x: {label: Internal diameter, symbol: D, unit: ft}
    y: {label: Discharge, symbol: Q, unit: cfs, min: 0}
    series:
      - {label: Full-bore capacity, x: sweep.d, y: sweep.Q_f}
      - {label: Peak runoff, x: sweep.d, y: sweep.Q, style: dashed}
      - {label: "{D=}", x: D, y: Q, style: answer}

  - heading: Commercial size
  - lookup: D_inch
    symbol: D_n
    when: sizes = "inch" and not given(D_chosen)
    label: Next commercial size
    from: inch_sizes.D
    where: inch_sizes.D >= D
    otherwise: "{D=} is beyond the largest commercial size; lay the sewer steeper, or share the flow between several pipes"
  - lookup: D_metric
    symbol: D_n
    when: sizes = "metric" and not given(D_chosen)
    label: Next commercial size
    from: metric_sizes.D
    where: metric_sizes.D >= D
    otherwise: "{D=} is beyond the largest commercial size; lay the sewer steeper, or share the flow between several pipes"
  - let: D_s
    unit: in
    label: Diameter adopted
    cases:
      - {when: given(D_chosen), use: D_chosen}
      - {when: sizes = "inch", use: D_inch}
      - {use: D_metric}
  - text: Another diameter changes the time of flow, so the runoff is worked again for the pipe adopted.
  - {use: sewer-runoff, with: {D: D_s}, suffix: _s, labels: {V: Full-bore velocity in the pipe adopted}}
  - check: Q_s <= Q_f_s
    label: The sewer can carry the discharge
  - check: v_min <= V_s <= v_max
    label: Velocity within range
    note: Slower flow lets grit settle; faster flow wears the invert.

  - heading: Validity
  - let: A_total = sum(areas.A)
    unit: acre
    label: Area of the catchment
  - check: A_total <= A_max
    label: The catchment is small enough for the method
    note: Over a larger one the rain is uneven, and storage flattens the peak.
  - check: S <= 0.1
    label: Small bed slope
    note: On steeper beds the vertical depth no longer gives the pressure, and the flow takes in air.
    source: chow
  - sketch: The catchment and its sewer, not to scale
    opening: true
    with: {depth: 0.9*count(areas.A) + 0.7}
    draw:
      - {thin: [[0, depth - 0.9*row], [5, depth - 0.9*row], [5, depth - 0.9*row + 0.9], [0, depth - 0.9*row + 0.9], [0, depth - 0.9*row]], for: areas}
      - {label: [0, depth - 0.9*row + 0.45], text: "{id}: {A}, {C=}", side: right, for: areas}
      - {arrow: [[5, depth - 0.9*row + 0.45], [5.8, depth - 0.9*row + 0.45]], for: areas}
      - dashed: [[5.8, depth - 0.45], [5.8, 0]]
      - pipe: [[5.8, 0], [11, 0]]
      - {hinge: [5.8, 0]}
      - {label: [5.8, 0], text: Inlet, side: left}
      - {label: [8.4, 0], text: "{D_s=}, {S=}", side: above}
      - {dimension: [[5.8, 0], [11, 0]], text: "{L=}", side: below}
      - {arrow: [[11.1, 0], [12, 0]], text: "{Q_s=}", side: right}
answers: [D, t_c, I, Q, D_s, V_s]
