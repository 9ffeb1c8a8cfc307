format: 1
agency: {id: town, name: Fictional Town}
unit_types: {E: {}, T: {}}
stations: {1: {}, 2: {}}
units:
  E1: {station: 1, types: [E]}
  T2: {station: 2, types: [T]}
boxes:
  both: {stations: [1, 2]}
  cut-off: {stations: [1]}
codes:
  A: {name: Needs the truck, send: 1E 1T}  # finds: first-alarm-unfilled
  B:
    name: Grows
    send: 1E
    alarms:
      - {level: 2, add: 1E}  # finds: alarm-runs-out
