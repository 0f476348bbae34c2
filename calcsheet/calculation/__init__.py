"""A definition and its inputs, lowered to a graph of cells and an outline."""
