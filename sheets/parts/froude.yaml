format: 1
title: Froude number of an open channel, and the state of flow
takes: [v, A, B, g]
steps:
  - let: Fr = v / sqrt(g * A/B)
    label: Froude number
    note: The velocity against that of a small wave, which depends on the mean depth of the section.
  - {use: flow-state}
