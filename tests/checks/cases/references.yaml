format: 1
agency: {id: town, name: Fictional Town}
drop: [GONE]  # finds: bad-extends
codes:
  A:
    name: A
    send: none
    upgrade_to: [B]  # finds: upgrade-cycle
    use_instead:
      B: Two codes may point at each other.
      Z: Nobody defined it.  # finds: missing-code
  B:
    name: B
    send: none
    upgrade_to: [a]
    use_instead: [A]
