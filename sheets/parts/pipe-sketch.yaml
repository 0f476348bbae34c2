format: 1
title: A length of pipe with its energy line
takes: [L, d, Q, h]  # h is the head lost along it
steps:
  - sketch: The pipe and its energy line, not to scale
    opening: true
    draw:
      - water: [[0, -0.3], [10, -0.3], [10, 0.3], [0, 0.3]]
      - line: [[0, 0.3], [10, 0.3]]
      - line: [[0, -0.3], [10, -0.3]]
      - line: [[0, 2.8], [10, 1.6]]
      - {label: [3.5, 2.2], text: Energy line, side: below}
      - dashed: [[0, 2.8], [10, 2.8]]
      - thin: [[0, 0.3], [0, 2.8]]
      - thin: [[10, 0.3], [10, 1.6]]
      - {dimension: [[10, 1.6], [10, 2.8]], text: "{h=}", side: right}
      - {dimension: [[10, -0.3], [10, 0.3]], text: "{d=}", side: right}
      - {dimension: [[0, -0.3], [10, -0.3]], text: "{L=}", side: below}
      - arrow: [[1, 0], [2.6, 0]]
      - {label: [1.8, 0.3], text: "{Q=}", side: above}
