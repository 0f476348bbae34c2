format: 1
title: Geometry of a trapezoidal section (m = 0 is a rectangle, b = 0 a triangle)
takes: [b, m, h]
steps:
  - let: A = (b + m*h) * h
    unit: m^2
    label: Flow area
    note: The mean width of the section times its depth.
  - let: P = b + 2*h*sqrt(1 + m^2)
    unit: m
    label: Wetted perimeter
    note: The bed and both banks, up to the water surface.
  - let: R = A / P
    unit: m
    label: Hydraulic radius
    note: The flow area for each unit of wetted perimeter.
  - let: B = b + 2*m*h
    unit: m
    label: Top width
    note: The width of the water surface.
