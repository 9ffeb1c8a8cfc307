"""The frozen model, unit notation, inheritance and the resolver."""
