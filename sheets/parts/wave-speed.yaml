format: 1
title: Speed of a pressure wave in a thin-walled elastic pipe
takes: [c_0, K, E, d, delta]  # c_0 is the speed of sound in the open liquid
references:
  joukowsky: >-
    Joukowsky, N. Über den hydraulischen Stoss in Wasserleitungsröhren. Mémoires de l'Académie Impériale des
    Sciences de St.-Pétersbourg, series 8, 9(5), 1900.
steps:
  - let: c = c_0 / sqrt(1 + K*d/(E*delta))
    unit: m/s
    label: Speed of the pressure wave
    note: The wall stretches under the pressure, which slows the wave.
    source: joukowsky
