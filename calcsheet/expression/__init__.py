"""Formulas: the tree, its parser, units, dimensions and evaluation."""
