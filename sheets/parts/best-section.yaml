format: 1
title: Best hydraulic section for a discharge
takes: [Q, m, i, n]
steps:
  - {use: best-ratio}
  - let: h = (2^(2/3) * n * Q / ((beta + m) * sqrt(i)))^(3/8)
    unit: m
    label: Depth of the best section
    note: In the best section the hydraulic radius is half the depth, so Manning's formula gives the depth directly.
  - let: b = beta * h
    unit: m
    label: Bed width of the best section
    note: From the best ratio.
