# A case file. It builds on its own, and office-job.yaml binds it with another calculation.
format: 1
sheet: storm-sewer
inputs:
  L: 900 ft
  S: 0.004
  t_inlet: 12 min
  areas:
    - {id: Roofs, A: 2.4 acre, C: 0.90}
    - {id: Paving, A: 3.1 acre, C: 0.85}
    - {id: Lawns, A: 4.5 acre, C: 0.20}
