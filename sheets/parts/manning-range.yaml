format: 1
title: The range in which Manning's formula holds
takes: [v, R, i, nu]
steps:
  - let: Re = v * R / nu
    label: Reynolds number
    note: In an open channel it is based on the hydraulic radius.
  - check: Re >= 2000
    label: The flow is turbulent
    note: Manning's formula leaves out viscosity, so it does not hold for a thin, slow film of water.
    source: chow
  - check: i <= 0.1
    label: Small bed slope
    note: On steeper beds the vertical depth no longer gives the pressure, and the flow takes in air.
    source: chow
