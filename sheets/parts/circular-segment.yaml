format: 1
title: Geometry of a circular pipe that runs part full
takes: [D, y]
steps:
  - let: theta = 2*acos(1 - 2*y/D)
    unit: rad
    label: Central angle
    note: The angle that the wetted arc subtends at the centre of the pipe.
  - let: A = D^2/8 * (theta - sin(theta))
    unit: m^2
    label: Flow area
    note: The area of the circular segment under the water surface.
  - let: P = theta * D/2
    unit: m
    label: Wetted perimeter
    note: The length of the wetted arc.
  - let: R = A / P
    unit: m
    label: Hydraulic radius
    note: The flow area for each unit of wetted perimeter.
