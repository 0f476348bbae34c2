format: 1
title: The best section beside another of the same side slope, to one scale
takes: [m, b_1, h_1, b_2, h_2]  # 1 is the best section
steps:
  - sketch: The two sections, to one scale
    opening: true
    with:
      top_1: 1.25*h_1
      top_2: 1.25*h_2
      bank_1: b_1/2 + m*top_1
      bank_2: b_2/2 + m*top_2
      size: max(bank_1, bank_2, top_1, top_2)
      verge: 0.1*size
      x: bank_1 + bank_2 + 4*verge
    draw:
      - water: [[-b_1/2 - m*h_1, h_1], [-b_1/2, 0], [b_1/2, 0], [b_1/2 + m*h_1, h_1]]
      - ground: [[-bank_1 - verge, top_1], [-bank_1, top_1], [-b_1/2, 0], [b_1/2, 0], [bank_1, top_1], [bank_1 + verge, top_1]]
      - level: [[-b_1/2 - m*h_1, h_1], [b_1/2 + m*h_1, h_1]]
      - {dimension: [[-b_1/2, 0], [b_1/2, 0]], text: "{b_1=}", side: below}
      - {dimension: [[-bank_1, 0], [-bank_1, h_1]], text: "{h_1=}", side: left}
      - thin: [[-bank_1, 0], [-b_1/2, 0]]
      - thin: [[-bank_1, h_1], [-b_1/2 - m*h_1, h_1]]
      - {label: [0, "max(top_1, top_2)"], text: Best section, side: above}
      - water: [[x - b_2/2 - m*h_2, h_2], [x - b_2/2, 0], [x + b_2/2, 0], [x + b_2/2 + m*h_2, h_2]]
      - ground: [[x - bank_2 - verge, top_2], [x - bank_2, top_2], [x - b_2/2, 0], [x + b_2/2, 0], [x + bank_2, top_2], [x + bank_2 + verge, top_2]]
      - level: [[x - b_2/2 - m*h_2, h_2], [x + b_2/2 + m*h_2, h_2]]
      - {dimension: [[x - b_2/2, 0], [x + b_2/2, 0]], text: "{b_2=}", side: below, when: b_2 > 0}
      - {dimension: [[x + bank_2, 0], [x + bank_2, h_2]], text: "{h_2=}", side: right}
      - thin: [[x + bank_2, 0], [x + b_2/2, 0]]
      - thin: [[x + bank_2, h_2], [x + b_2/2 + m*h_2, h_2]]
      - {label: [x, "max(top_1, top_2)"], text: Given section, side: above}
      - {label: [(b_1/2 + bank_1)/2, top_1/2], text: "{m=}", side: right, offset: 2, when: m > 0}
