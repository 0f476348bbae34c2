format: 1
title: "Owner's pipe 1: [draft], with everything that is hard to set"
problem: "Water at {t=} flows in a pipe of {d=}. Расход {расход=}."
inputs:
  t: {label: Temperature, value: 15 degC}
  d: {label: Bore, value: 200 mm}
  расход: {label: Расход, value: 30 L/s}
  v: {label: Velocity, value: 1.2345 m/s}
  g: {label: Gravity, value: 9.81 m/s^2}
  nu: {label: Viscosity, value: 1.004e-6 m^2/s}
  a: 5.4321
  c: -2
  theta: {label: Angle, value: 30 deg}
  spare: {label: Left empty, unit: mm, optional: true}
steps:
  - let: h = 0.51*v^2/(2*g) + 0.52*v^2/(2*g) + 0.53*v^2/(2*g) + 0.54*v^2/(2*g) + 0.55*v^2/(2*g) + 0.56*v^2/(2*g) + 0.57*v^2/(2*g) + 0.58*v^2/(2*g) + 0.59*v^2/(2*g) + 0.61*v^2/(2*g) + 0.62*v^2/(2*g) + 0.63*v^2/(2*g) + 0.64*v^2/(2*g) + 0.65*v^2/(2*g)
    unit: mm
    label: Fourteen losses
  - let: w = sqrt((a^2 + 2*a^3 + 3*a^4 + 4*a^5 + 5*a^6 + 6*a^7 + 7*a^8 + 8*a^9 + 9*a^10 + 10*a^11 + 11*a^12 + 12*a^13) / (a - c)) * (a + 1)^(a/2)
    label: A wide fraction under a root
  - let: K = (1 + (a/2)/(1 + a/c^2))^(5/3) / cbrt(1 + 1/a^2) - abs(c/a) - (a - c) * sin(theta)^2 + exp(-a/3)
    label: Deep brackets
  - let: p = a*(a+1)*(a+2)*(a+3)*(a+4)*(a+5)*(a+6)*(a+7)*(a+8)*(a+9)*(a+10)*(a+11)
    label: A long product
  - {let: S = 10.67 * расход^1.852 / (120^1.852 * d^4.87), empirical: {расход: m^3/s, d: m}, label: Gradient}
  - solve: x
    label: A choice inside a trial
    between: [0.1, 10]
    steps:
      - {let: "y = 2 * if(x < 1, x^2, x/2 + 0.5)", label: Response}
    until: y = a
  - {check: v <= 1 m/s, label: No scour}
  - table: wide
    label: A wide table
    rows: 3
    steps:
      - {let: a_1 = a*row*1000, label: First}
      - {let: a_2 = a_1*nu, unit: m^2/s, label: Second}
      - {let: a_3 = a_2*3, unit: m^2/s}
      - {let: a_4 = a_2*4e-5, unit: m^2/s}
      - {let: a_5 = a_2*5e-5, unit: m^2/s}
      - {let: a_6 = a_2*6e-5, unit: m^2/s}
      - {let: a_7 = a_2*7e-5, unit: m^2/s}
      - {let: a_8 = a_2*8e-5, unit: m^2/s}
      - {let: a_9 = a_2*9e-5, unit: m^2/s}
      - {let: a_10 = a_2*1e-6, unit: m^2/s}
      - {let: a_11 = a_2*2e-6, unit: m^2/s}
      - {let: a_12 = a_2*3e-6, unit: m^2/s}
      - {let: a_13 = a_2*4e-6, unit: m^2/s}
      - {let: a_14 = a_2*5e-6, unit: m^2/s}
      - {let: a_15 = -a_1/7}
    worked: none
  - table: kinds
    label: Options
    key: Option
    columns: {cost: {label: Cost, unit: CNY}}
    rows:
      - {id: A, label: Steel pipe with a lining, cost: 1200 CNY}
      - {id: B, label: Plastic, cost: 800 CNY}
      - {id: C, label: Refund, cost: -300 CNY}
  - plot: Costs
    series:
      - {x: kinds.id, y: kinds.cost, style: bars}
  - plot: Every kind of line
    x: {label: Place, symbol: x}
    y: {label: Height, symbol: y, max: 5}
    series:
      - {label: Line, points: [[0, 0], [2, 9], [4, 1]]}
      - {label: Dashed, points: [[0, 1], [4, 2]], style: dashed}
      - {label: Dotted, points: [[0, 2], [4, 3]], style: dotted}
      - {label: Heavy, points: [[0, 0.2], [4, 0.4]], style: heavy}
      - {label: Faint, points: [[0, 3], [4, 4]], style: faint}
      - {label: Marked, points: [[1, 1], [2, 2], [3, 1.5]], style: marked, tags: [one, two, three]}
      - {label: Points, points: [[2.1, 2.05], [2.2, 2.1], [2.15, 1.95]], style: points, tags: [close, closer, closest]}
      - {label: "{a=}", x: 2.5, y: 3.5, style: answer}
  - sketch: Every kind of shape
    draw:
      - {water: [[0, 0], [0, 3], [4, 3], [4, 0]], text: Water}
      - {solid: [[4, 0], [4, 3.5], [4.8, 3.5], [7, 0]], text: Dam}
      - {shade: [[4, 3], [4, 0], [2.6, 0]]}
      - ground: [[-1, 0], [9, 0]]
      - {level: [[0, 3], [4, 3]], text: "{t=}"}
      - {arrow: [[1.5, 1], [4, 1]], text: "{h=}", side: left}
      - {angle: [[9, 0], [7, 0], [4.8, 3.5]], text: "{theta=}"}
      - {axis: [[4.4, -0.3], [4.4, 4]], text: Axis, side: above}
      - {dimension: [[4, 3.5], [4.2, 3.5]], text: "{d=}", side: above}
      - {dimension: [[0, 0], [0, 3]], text: "{d=}", side: left}
      - {dimension: [[0, 0], [0, 3.5]], text: "{h=}", side: left, offset: 2}
      - {dimension: [[4.8, 3.5], [7, 0]], text: "{a=}", side: right, offset: 2}
      - {dimension: [[8, 0], [8, 0]], text: Zero, side: below}
      - {pipe: [{centre: [8.5, 2.5], radius: 0.5, from: 0 deg, to: 360 deg}], text: Ring}
      - {node: [8.5, 2.5], text: N}
      - {hinge: [7, 0], text: O, side: below}
      - {label: [spare/d, 1], text: Never drawn}
answers: [h, kinds.cost]
