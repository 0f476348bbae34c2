format: 1
title: A trapezoidal section must have a width
takes: [b, m]
steps:
  - require: b > 0 or m > 0
    label: The section has a width
    otherwise: a channel with no bed width and vertical sides has no flow area
