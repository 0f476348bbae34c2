format: 1
title: Area, velocity and velocity head of a circular pipe running full
takes: [Q, d, g]
steps:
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
