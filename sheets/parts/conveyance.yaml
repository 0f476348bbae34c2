format: 1
title: Conveyance of a pipe, read from a table of sizes
takes: [sizes, d]  # sizes has the columns d and K
steps:
  - lookup: K
    from: sizes.K
    where: sizes.d = d
    label: Conveyance
    otherwise: "{d=} is not a size in the table of conveyance"
