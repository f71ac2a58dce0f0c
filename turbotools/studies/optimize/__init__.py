"""The search for the inputs that give the best value of one column, under constraints."""
