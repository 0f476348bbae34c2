"""How numbers, symbols, units and substituted lines are written, the same in every output."""
