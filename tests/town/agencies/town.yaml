# A fictional agency.
format: 1
agency:
  id: town
  name: Town Fire

unit_types:
  E: {name: Engine}
  T: {name: Truck}
  M: {name: Medic}
  WT: {name: Water tender}
  BC: {name: Battalion chief}

priorities:
  - {id: 1, name: Hot}
  - {id: 2, name: Warm}
  - {id: 3, name: Cold}

conditions:
  hydrants: [yes, no]
  zone: [centre, hills, docks]
  highway: [no, yes]

responses:
  box:
    send: 2E 1T 1M 1BC
    notify: [Chief]
    rules:
      - when: {hydrants: no}
        add: 3WT
    alarms:
      - {level: 2, name: working, add: 2E 1T}
      - {level: 3, add: 1E 1BC}

rules:
  - when: {highway: yes}
    tags: [road]
    add: 1T

codes:
  HOME:
    name: Dwelling fire
    priority: 1
    response: box
    nfirs: [111, 113]
    rules:
      - when: {zone: [hills, docks]}
        swap: {T: E}
  SHOP:
    name: Shop fire
    priority: 1
    response: box
  9E1:
    name: Cardiac arrest
    priority: 1
    send: 1E or 1T 1M
  010:
    name: Car fire
    priority: 2
    tags: [road]
    send: 1E
  NO:
    name: Information only
    priority: 3
    send: none
