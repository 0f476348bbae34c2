"""What the public names in `calcsheet` do. Import them from there: this package is not itself public."""
