format: 1
description: One Resgrid SaveRunCard request body for each code.
verified:
  how: source
  detail: Read from Resgrid's run-card API models and controller at 219cfb9. Not run.
  date: 2026-12-20
expresses: [alarms]

settings:
  call_types:
    description: Each code's call type id in your department.
    keys: codes
    type: integer
  unit_types:
    description: Each unit type's id in your department.
    keys: unit_types
    type: integer
  run_cards:
    description: The id of each card that already exists. Posting a card without one creates it anew.
    keys: codes
    type: integer

files:
  - name: "{{ code.slug }}.json"
    rows: codes
    where: code.dispatch != "unspecified" or warn(code.id ~ " gets no card, as it has no send")
    template: run-card.json.j2
