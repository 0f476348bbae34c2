format: 1
title: Reynolds number of the flow in a pipe
takes: [v, d, nu]
steps:
  - let: Re = v * d / nu
    label: Reynolds number
    note: The ratio of inertial to viscous forces.
