format: 1
title: Capital recovery factor
takes: [r, N]
references:
  james-lee: "James, L. D. and Lee, R. R. Economics of Water Resources Planning. New York: McGraw-Hill, 1971."
steps:
  - let: CRF
    label: Capital recovery factor
    note: The share of a capital sum that, paid at the end of each year, repays it with interest over the service life.
    source: james-lee
    cases:
      - {when: r > 0, use: r / (1 - (1 + r)^(-N))}
      - {use: 1/N}
