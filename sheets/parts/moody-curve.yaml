format: 1
title: A point on a curve of the Moody chart, with no trials
# Colebrook's equation is explicit in X = Re·√λ. Haaland's estimate of λ only chooses an X that lands near the
# Reynolds number wanted; the point found from that X satisfies the equation exactly.
takes: [Re_near, k]
steps:
  - let: X = -Re_near / (1.8*log10((k/3.7)^1.11 + 6.9/Re_near))
    label: Kármán number
  - let: lambda = 1 / (2*log10(k/3.7 + 2.51/X))^2
    label: Friction factor
  - let: Re = X / sqrt(lambda)
    label: Reynolds number
