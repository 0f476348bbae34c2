format: 1
title: Dimensioned cross-section of a trapezoidal channel
takes: [b, m, h]
steps:
  - sketch: Cross-section of the channel
    opening: true
    with:
      top: 1.3*h
      edge: b/2 + m*h
      bank: b/2 + m*top
      verge: 0.12*(b + 2*m*top) + 0.1*h
    draw:
      - water: [[-edge, h], [-b/2, 0], [b/2, 0], [edge, h]]
      - ground: [[-bank - verge, top], [-bank, top], [-b/2, 0], [b/2, 0], [bank, top], [bank + verge, top]]
      - level: [[-edge, h], [edge, h]]
      - {dimension: [[-b/2, 0], [b/2, 0]], text: "{b=}", side: below, when: b > 0}
      - {dimension: [[0, 0], [0, h]], text: "{h=}", side: right, offset: 0}
      - {label: [(b/2 + bank)/2, top/2], text: "{m=}", side: right, offset: 2, when: m > 0}
