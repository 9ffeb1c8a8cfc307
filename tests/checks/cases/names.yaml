format: 1
agency: {id: town, name: Fictional Town}
unit_types:
  E: {}
  none: {}  # finds: ambiguous-unit unused-declaration
conditions:
  wet: [no, yes]
units:
  2E: {}  # finds: ambiguous-unit
  E9: {station: 9}  # finds: unknown-station
targets:
  ticket: {}  # finds: unknown-target
  tickets: {severty: {}}  # finds: bad-setting
codes:
  A:
    name: Everything is wrong at once
    send: 1E 1X  # finds: unknown-unit-type
    priority: 1  # finds: unknown-priority
    response: big  # finds: unknown-response
    policy: HUF  # finds: unknown-policy
    rules:
      - {when: {dry: yes}, add: 1E}  # finds: unknown-condition
      - {when: {wet: maybe}, add: 1E}  # finds: unknown-value
      - {when: {wet: yes}, send: 1E or 5E}  # finds: hidden-condition
      - {when: {wet: yes}, add: 1E or}  # finds: bad-notation
