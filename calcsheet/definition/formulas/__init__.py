"""What reading a formula takes beyond its grammar: units or symbols, other rows, and columns yet to come."""
