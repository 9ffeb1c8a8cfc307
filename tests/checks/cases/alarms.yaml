format: 1
agency: {id: town, name: Fictional Town}
unit_types: {E: {}, T: {}}
codes:
  A:
    name: Skips a level
    send: 1E
    alarms:
      - {level: 3, add: 1E}  # finds: bad-alarm
  B:
    name: Repeats too soon
    send: 1E
    alarms:
      - {level: 2, add: 1E, repeat: true}  # finds: bad-alarm
      - {level: 3, add: 1E, total: 4E}  # finds: bad-alarm
  C:
    name: Sends a truck home
    send: 1E 1T
    alarms:
      - {level: 2, total: 4E}  # finds: alarm-total-lower
