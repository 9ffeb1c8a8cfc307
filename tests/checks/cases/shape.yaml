format: 1
agency: {id: town, name: Fictional Town}
colour: red  # finds: unknown-key
x-anything: {goes: here}
unit_types:
  E: {}
codes:
  A:
    name: First
    send: 1E
    timer_minutes: soon  # finds: bad-value
    description:  # finds: bad-value
  B:  # finds: missing-key
    send: 1E
  C:
    name: Engine #2  # finds: cut-by-comment
    send: 1E
    send: 2E  # finds: duplicate-key
  c:  # finds: duplicate-id
    name: Lower case
  D:
    name: Alias of another
    send: 1E
    aliases: [a]  # finds: duplicate-id
