format: 1
agency: {id: town, name: Fictional Town}
unit_types: {E: {}, T: {}}
priorities: [{id: 1}, {id: 2}]
conditions: {wet: [no, yes]}
standards:
  - {name: An engine, tags: [fire], at_least: 1E}
  - {name: Dry days, codes: [DRY], when: {wet: no}, at_least: 1T}
  - {name: Urgent, priority: 1, at_least: 2E}
  - {name: Second alarm, nfirs: [111], alarm: working, at_least: 3E}
  - {name: Nobody, nfirs: [131], at_least: 1E}  # finds: empty-standard
codes:
  CHOICE:
    name: May get a truck alone
    tags: [fire]
    send: 1E or 1T  # finds: standard-not-met
  DRY:
    name: Loses its truck only where the standard allows
    send: 1T
    rules:
      - {when: {wet: yes}, swap: {T: E}}
  RAISED:
    name: Becomes urgent without more units
    priority: 2
    send: 1E  # finds: standard-not-met
    rules:
      - {when: {wet: yes}, priority: 1}
  SWAPPED:
    name: Loses its engine
    tags: [fire]
    send: 1E
    rules:
      - {when: {wet: yes}, swap: {E: T}}  # finds: standard-not-met
      - {when: {wet: yes}, notify: [Chief]}
  WORKING:
    name: Grows enough
    nfirs: [111]
    send: 1E
    alarms: [{level: 2, name: working, add: 2E}]
  FLAT: {name: Never grows, nfirs: [111], send: 3E}  # finds: standard-not-met
