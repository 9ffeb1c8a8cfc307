format: 1
agency: {id: town, name: Fictional Town}
unit_types: {E: {}, T: {}}
units:
  Q1: {types: [E, T], capabilities: [foam]}
standards:
  - {name: A pair, tags: [pair], at_least: 1E 1T}
  - {name: Foam, tags: [foam], at_least: [{units: 1E, with: [foam]}]}
codes:
  A: {name: The quint goes as the truck, tags: [pair, foam], send: 1E Q1}
  B: {name: It cannot be both, tags: [pair], send: Q1}  # finds: standard-not-met
  C: {name: Any engine is not enough, tags: [foam], send: 2E}  # finds: standard-not-met
