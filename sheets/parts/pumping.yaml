format: 1
title: Power of a pump, and the cost of its energy for a year
takes: [rho, g, Q, H, eta, t_year, tariff]
steps:
  - let: P = rho * g * Q * H / eta
    unit: kW
    label: Power drawn
    note: The power given to the water, divided by the efficiency of pump and motor.
  - let: energy = P * t_year * tariff
    symbol: E
    unit: CNY
    label: Annual energy cost
    note: The energy drawn in a year, at the tariff.
