format: 1
title: The bore of a pipe, and the velocity in it
takes: [d, v]
steps:
  - sketch: Flow in the pipe
    opening: true
    draw:
      - water: [[0, -1], [8, -1], [8, 1], [0, 1]]
      - ground: [[0, -1], [8, -1]]
      - ground: [[8, 1], [0, 1]]
      - axis: [[-0.4, 0], [2.4, 0]]
      - axis: [[5.6, 0], [8.4, 0]]
      - {arrow: [[2.8, 0], [5.2, 0]], text: "{v=}", side: above}
      - {dimension: [[8, -1], [8, 1]], text: "{d=}", side: right, offset: 2}
