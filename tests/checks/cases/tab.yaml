format: 1
agency: {id: town, name: Fictional Town}
codes:
	A: {name: A}  # finds: yaml-syntax
