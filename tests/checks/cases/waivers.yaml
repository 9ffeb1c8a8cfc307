format: 1
agency: {id: town, name: Fictional Town}
waive:
  - {rule: missing-code, codes: [A], reason: The neighbour defines it.}
  - {rule: cut-by-comment, reason: Nothing is cut.}  # finds: unused-waiver
  - {rule: unknown-priority, reason: Errors stay.}  # finds: bad-waiver
  - {rule: misspelt, reason: No such rule.}  # finds: bad-waiver
codes:
  A: {name: A, send: none, use_instead: [Z]}
  B: {name: B, send: none, use_instead: [Z]}  # finds: missing-code
