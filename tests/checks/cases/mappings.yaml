format: 1
agency: {id: town, name: Fictional Town}
unit_types:
  E: {neris: FIRE_ENGINE}  # finds: unknown-type
responses:
  one: {send: 1E}
codes:
  A:
    name: A
    response: one
    nfirs:
      - 111
      - 119  # finds: unknown-type
    neris: [FIRE]  # finds: unknown-type
  B:
    name: B
    response: one
    nfirs: [419]  # finds: unknown-type
    property_use: 419
  C:
    name: C
    response: one
    nfirs: [111]
    not_reportable: A test.  # finds: reportable-conflict
    property_use: 998  # finds: unlisted-code
    actions_taken: [93]  # finds: cancelled-action
  D: {name: D, response: one, nfirs: [611], actions_taken: [93]}
