format: 1
agency: {id: town, name: Fictional Town}
unit_types: {E: {}}
stations: {1: {}, 2: {}}
units:
  E1: {station: 1, types: [E], crew: one}
  E2: {station: 2, types: [E], crew: one}  # finds: bad-value
  E3: {station: 2, types: [E1]}  # finds: unknown-unit-type
boxes:
  twice: {stations: [1, 1]}  # finds: duplicate-id
  abroad: {stations: [nowhere/1]}  # finds: unknown-station
codes:
  A:
    name: One unit cannot replace a whole type
    send: 2E
    rules:
      - {swap: {E: E1}}  # finds: bad-notation
