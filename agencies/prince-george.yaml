# yaml-language-server: $schema=../schemas/plan.schema.json
format: 1
agency:
  id: prince-george
  name: Prince George Fire and EMS

source:
  title: Incident Nature Codes (Operations, section 2.4)
  publisher: Prince George Fire and EMS
  date: 2012-08-15
  status: A transcription of a published document. It is not the agency's live plan.
  mappings: >-
    The source has no NFIRS or NERIS mappings. Those here are model-labelled, and are not the
    agency's own.

notes:
  - The source has titles and no short codes. The codes here are derived from the titles.
  - The source has no priorities, so this plan has none.
  - >-
    Its EMS column says yes, no or yes if injuries, with no count. Yes is written as 1EMS, and no
    as leaving it out.
  - >-
    Special-alarm units have a column of their own in the source. They are written as going in
    addition to the companies.

unit_types:
  CO: {name: Company}
  AERIAL: {name: Aerial ladder truck}
  TTF: {name: Tanker task force}
  TANKER: {name: Tanker}
  EMS: {name: EMS response}
  PO: {name: Police officer}

units:
  R260: {name: Rescue 260}
  WL4: {name: Wildland 4}
  HM1: {name: Haz-Mat 1}
  MARINE1: {name: Marine 1}

conditions:  # the first value is the default
  injuries: [no, yes]
  hydrants: [yes, no]
  river: [other, James, Appomattox]

rules:
  - when: {injuries: yes}
    tags: [ems-if-injuries]
    add: 1EMS

targets: [tickets, tables, json, neris, first-due, xlsx, book]

codes:
  ACC-COMM:
    name: Accident Commercial
    description: >-
      Any crash of a commercial vehicle in which someone is hurt or there is a hazard.
    tags: [ems-if-injuries]
    send: 1CO
    timer_minutes: 15
    nfirs: [322, 324, 413, 463]
    neris:
      - MEDICAL||INJURY||MOTOR_VEHICLE_COLLISION
      - HAZSIT||HAZARD_NONCHEM||MOTOR_VEHICLE_COLLISION
      - HAZSIT||HAZARDOUS_MATERIALS||FUEL_SPILL_ODOR

  ACC-FATAL:
    name: Accident Fatality
    description: A crash in which someone has died and nobody else is trapped.
    send: 1CO 1EMS
    notify: [Fire Admin]
    timer_minutes: 15
    nfirs: [322, 323]
    neris: [MEDICAL||INJURY||MOTOR_VEHICLE_COLLISION]

  ACC-ENTRAP:
    name: Accident - Entrapment
    description: A crash in which someone is confirmed to be trapped.
    send: 2CO 1EMS R260
    notify: [Fire Admin]
    timer_minutes: 15
    nfirs: [352, 322]
    neris:
      - RESCUE||TRANSPORTATION||MOTOR_VEHICLE_EXTRICATION_ENTRAPPED
      - MEDICAL||INJURY||MOTOR_VEHICLE_COLLISION

  ACC-OVERTURN:
    name: Accident Overturned Vehicle
    description: A vehicle has overturned and nobody is hurt.
    send: 1CO
    timer_minutes: 15
    nfirs: [324, 463]
    neris: [HAZSIT||HAZARD_NONCHEM||MOTOR_VEHICLE_COLLISION]

  ACC-INJURY:
    name: Accident Personal Injury
    description: A crash in which someone is hurt, including anyone thrown from a vehicle.
    send: 1CO 1EMS
    timer_minutes: 15
    nfirs: [322, 323]
    neris: [MEDICAL||INJURY||MOTOR_VEHICLE_COLLISION]

  ACC-SUBMERGED:
    name: Accident Submerged
    description: A vehicle is under water and its occupants are unaccounted for.
    send: 2CO 1EMS R260
    notify: [Fire Admin]
    timer_minutes: 15
    nfirs: [352, 342, 322, 363]
    neris:
      - RESCUE||TRANSPORTATION||MOTOR_VEHICLE_EXTRICATION_ENTRAPPED
      - RESCUE||WATER||PERSON_IN_WATER_STANDING
      - RESCUE||WATER||PERSON_IN_WATER_SWIFTWATER

  ACC-UNKNOWN:
    name: Accident Unknown Injury
    description: >-
      A crash with no word yet on injuries. Change to the nature that fits once more is known.
    send: 1CO 1EMS
    timer_minutes: 15
    nfirs: [322, 324]
    neris:
      - MEDICAL||INJURY||MOTOR_VEHICLE_COLLISION
      - HAZSIT||HAZARD_NONCHEM||MOTOR_VEHICLE_COLLISION
    notes: The source says to upgrade to the fitting nature, without naming one.

  AIRCRAFT:
    name: Aircraft down/fire
    description: An aircraft crash, emergency landing, bomb scare or fire.
    send:
      - 3CO 1EMS R260
      - {units: 1AERIAL, role: first due}
    notify: [Fire Admin]
    timer_minutes: 15
    nfirs: [135, 352, 462, 721]
    neris:
      - RESCUE||TRANSPORTATION||AVIATION_COLLISION_CRASH
      - FIRE||TRANSPORTATION_FIRE||AIRCRAFT_FIRE
      - RESCUE||TRANSPORTATION||AVIATION_STANDBY

  ARSON:
    name: Arson Attempt
    description: An attempt only. If something did burn, use the code for that fire.
    send: 1CO
    notify: [Fire Admin]
    timer_minutes: 15
    nfirs: [481, 482]
    neris: [LAWENFORCE]

  ASSIST-PD:
    name: Assist Police
    description: Support for the police, such as ladders or lighting.
    send: 1CO
    instructions: Also send the units that are being requested.
    timer_minutes: 15
    nfirs: [551]
    neris: [LAWENFORCE]

  BRUSH:
    name: Brush/Woods Fire
    description: Under 1 acre, such as a small grass fire or a ditch on fire.
    send: 1CO
    timer_minutes: 15
    nfirs: [142, 143, 141]
    neris: [FIRE||OUTSIDE_FIRE||VEGETATION_GRASS_FIRE]
    notes: The source does not say which code a fire of exactly 1 acre takes.

  BRUSH-WORK:
    name: Brush/Woods Fire - Working
    description: Over 1 acre.
    send: 2CO 1EMS WL4
    notify: [Fire Admin, VA Forestry Department]
    timer_minutes: 15
    nfirs: [141, 142]
    neris:
      - FIRE||OUTSIDE_FIRE||WILDFIRE_WILDLAND
      - FIRE||OUTSIDE_FIRE||WILDFIRE_URBAN_INTERFACE
      - FIRE||OUTSIDE_FIRE||VEGETATION_GRASS_FIRE

  ELEVATOR:
    name: Elevator
    description: People are inside a stalled elevator and nobody is hurt.
    send: 1CO
    timer_minutes: 15
    nfirs: [353, 555]
    neris: [RESCUE||STRUCTURE||ELEVATOR_ESCALATOR_RESCUE]

  ALARM-COMM:
    name: Fire Alarm - Commercial
    description: The only report is from an alarm company.
    send: 1CO
    timer_minutes: 15
    upgrade_to:
      STRUCT-WORK: There is smoke or fire.
    nfirs: [745, 743, 735, 733, 113]
    neris:
      - PUBSERV||ALARMS_NONMED||FIRE_ALARM
      - NOEMERG||FALSE_ALARM||ACCIDENTAL_ALARM
      - NOEMERG||FALSE_ALARM||MALFUNCTIONING_ALARM

  FLOW-COMM:
    name: Fire Alarm Commercial with Water Flow
    description: Covers an activated sprinkler head or fire pump.
    send:
      - 2CO
      - {units: 1AERIAL, role: first due}
    timer_minutes: 15
    nfirs: [741, 731, 522, 111]
    neris:
      - PUBSERV||ALARMS_NONMED||FIRE_ALARM
      - NOEMERG||FALSE_ALARM||ACCIDENTAL_ALARM
      - NOEMERG||FALSE_ALARM||MALFUNCTIONING_ALARM

  ALARM-RES:
    name: Fire Alarm - Residential
    description: The only report is from an alarm company.
    send: 1CO
    timer_minutes: 15
    upgrade_to:
      STRUCT-WORK: There is smoke or fire.
    nfirs: [745, 743, 735, 733, 113]
    neris:
      - PUBSERV||ALARMS_NONMED||FIRE_ALARM
      - NOEMERG||FALSE_ALARM||ACCIDENTAL_ALARM
      - NOEMERG||FALSE_ALARM||MALFUNCTIONING_ALARM

  FLOW-RES:
    name: Fire Alarm with Water Flow - Residential
    description: Covers an activated sprinkler head or fire pump.
    send:
      - 2CO
      - {units: 1AERIAL, role: first due}
    timer_minutes: 15
    nfirs: [741, 731, 522, 111]
    neris:
      - PUBSERV||ALARMS_NONMED||FIRE_ALARM
      - NOEMERG||FALSE_ALARM||ACCIDENTAL_ALARM
      - NOEMERG||FALSE_ALARM||MALFUNCTIONING_ALARM

  FUEL:
    name: Fuel Spill
    description: Under 50 gallons of gasoline, diesel or kerosene.
    send: 1CO
    timer_minutes: 15
    nfirs: [411, 413]
    neris: [HAZSIT||HAZARDOUS_MATERIALS||FUEL_SPILL_ODOR]

  GAS-IN:
    name: Gas Leak - Inside
    description: Natural gas or propane can be smelled or heard inside a structure.
    send: 1CO
    timer_minutes: 15
    nfirs: [412, 671]
    neris:
      - HAZSIT||HAZARDOUS_MATERIALS||GAS_LEAK_ODOR
      - NOEMERG||GOOD_INTENT||INVESTIGATE_HAZARDOUS_RELEASE
    notes: >-
      The source sends one company inside and two outside. That may be reversed; it is kept as
      published.

  GAS-OUT:
    name: Gas Leak - Outside
    description: Natural gas or propane can be smelled or heard outside a structure.
    send: 2CO
    timer_minutes: 15
    nfirs: [412, 671]
    neris:
      - HAZSIT||HAZARDOUS_MATERIALS||GAS_LEAK_ODOR
      - NOEMERG||GOOD_INTENT||INVESTIGATE_HAZARDOUS_RELEASE
    notes: See the note on GAS-IN.

  GOLF-RR:
    name: Golf Course Railroad
    description: >-
      To unlock the crossing gate that lies between Golf Course Drive and County Drive.
    send: 1CO 1PO
    notify: [Fire Admin]
    timer_minutes: 15
    nfirs: [553, 551]
    neris: [PUBSERV||CITIZEN_ASSIST||CITIZEN_ASSIST_SERVICE_CALL]

  HAZMAT:
    name: Hazardous Materials
    description: >-
      A known leak or spill from a commercial vehicle or rail car that carries hazardous
      materials.
    send: 2CO 1EMS HM1
    notify:
      - Fire Admin
      - Haz-mat team (text page)
      - Company 1 (text page)
      - Colonial Heights for the Crater Haz-Mat Team
    timer_minutes: 15
    nfirs: [422, 411, 413, 421]
    neris:
      - HAZSIT||HAZARDOUS_MATERIALS||HAZMAT_RELEASE_TRANSPORT
      - HAZSIT||HAZARDOUS_MATERIALS||FUEL_SPILL_ODOR

  MACHINE:
    name: Machinery Accident
    description: An accident with farm, commercial or industrial machinery.
    send: 1CO 1EMS
    timer_minutes: 15
    nfirs: [321]
    neris:
      - MEDICAL||INJURY||OTHER_TRAUMATIC_INJURY
      - MEDICAL||INJURY||INDUSTRIAL_INACCESSIBLE_ENTRAPMENT

  MACHINE-ENTRAP:
    name: Machinery Accident-Entrapment
    description: Someone is caught in farm, commercial or industrial machinery.
    send: 1CO 1EMS R260
    notify: [Fire Admin]
    timer_minutes: 15
    nfirs: [357, 321]
    neris:
      - RESCUE||STRUCTURE||EXTRICATION_ENTRAPPED
      - RESCUE||OUTSIDE||EXTRICATION_ENTRAPPED
      - MEDICAL||INJURY||INDUSTRIAL_INACCESSIBLE_ENTRAPMENT

  MED-ASSIST:
    name: Medical Assist
    description: Help for an EMS unit, such as a firefighter to drive or help with a lift.
    send: 1CO
    timer_minutes: 15
    nfirs: [311]
    neris: [PUBSERV||CITIZEN_ASSIST||LIFT_ASSIST, MEDICAL||ILLNESS]
    notes: The source leaves the EMS column blank, so this plan does not say whether EMS goes.

  AID-SCENE:
    name: Mutual Aid - Scene
    description: Fire aid at a scene in a neighbouring locality.
    send: 1CO
    instructions: Also send the units that are being requested.
    notify: [Fire Admin]
    timer_minutes: 15
    nfirs: [111, 142, 611]
    neris:
      - FIRE||STRUCTURE_FIRE||STRUCTURAL_INVOLVEMENT_FIRE
      - FIRE||OUTSIDE_FIRE||VEGETATION_GRASS_FIRE

  AID-FILL:
    name: Mutual Aid - Fill In
    description: Covering a station in a neighbouring locality.
    send: 1CO
    instructions: Also send the units that are being requested.
    notify: [Fire Admin]
    timer_minutes: 15
    nfirs: [571]
    neris: [PUBSERV||OTHER||MOVE_UP]

  SERVICE:
    name: Public Service
    description: Help for the public when there is no emergency.
    send: 1CO
    timer_minutes: 15
    nfirs: [553, 511, 554]
    neris:
      - PUBSERV||CITIZEN_ASSIST||CITIZEN_ASSIST_SERVICE_CALL
      - PUBSERV||CITIZEN_ASSIST||LIFT_ASSIST

  SMOKE-IN:
    name: Smoke/Burning Odor - Inside
    description: Smoke, burning or the like can be smelled indoors.
    send: 2CO
    timer_minutes: 15
    nfirs: [651, 113, 442, 531]
    neris:
      - HAZSIT||INVESTIGATION||SMOKE_INVESTIGATION
      - FIRE||STRUCTURE_FIRE||CONFINED_COOKING_APPLIANCE_FIRE
      - HAZSIT||HAZARD_NONCHEM||ELEC_HAZARD_SHORT_CIRCUIT

  SMOKE-OUT:
    name: Smoke/Burning Odor - Outside
    description: Smoke, burning or the like can be smelled outdoors.
    send: 1CO
    timer_minutes: 15
    nfirs: [651, 631, 561, 653]
    neris:
      - HAZSIT||INVESTIGATION||SMOKE_INVESTIGATION
      - NOEMERG||GOOD_INTENT||SMOKE_FROM_NONHOSTILE_SOURCE
      - NOEMERG||GOOD_INTENT||CONTROLLED_BURNING_AUTHORIZED

  COLLAPSE:
    name: Structural Collapse
    description: A structure, or part of one, has fallen, is unstable or could fall.
    send: 2CO 1EMS R260
    notify: [Fire Admin]
    timer_minutes: 15
    nfirs: [461, 351]
    neris: [RESCUE||STRUCTURE||BUILDING_STRUCTURE_COLLAPSE]

  STRUCT:
    name: Structure Fire
    description: The first report of any fire in or involving a structure.
    send: 2CO 1EMS
    notify: [Fire Admin]
    timer_minutes: 15
    upgrade_to:
      STRUCT-WORK: The fire is confirmed.
    nfirs: [111, 113, 114, 118, 651]
    neris:
      - FIRE||STRUCTURE_FIRE||STRUCTURAL_INVOLVEMENT_FIRE
      - FIRE||STRUCTURE_FIRE||ROOM_AND_CONTENTS_FIRE
      - FIRE||STRUCTURE_FIRE||CONFINED_COOKING_APPLIANCE_FIRE
      - FIRE||STRUCTURE_FIRE||CHIMNEY_FIRE

  STRUCT-WORK:
    name: Structure Fire - Working
    description: >-
      A confirmed fire in or involving a structure, such as its kitchen, bedroom, porch, attached
      garage or attic.
    send:
      - 3CO 1EMS
      - {units: 1AERIAL, role: first due}
    notify: [Fire Admin]
    timer_minutes: 15
    rules:
      - when: {hydrants: no}
        add: 1TTF
    nfirs: [111, 112, 121]
    neris:
      - FIRE||STRUCTURE_FIRE||STRUCTURAL_INVOLVEMENT_FIRE
      - FIRE||STRUCTURE_FIRE||ROOM_AND_CONTENTS_FIRE

  TECH-RESCUE:
    name: Technical Rescue
    description: High-angle, confined-space, water, trench or other specialized rescue.
    send: 1CO 1EMS R260
    notify:
      - Fire Admin
      - Technical rescue team (text page)
      - Company 2 (text page)
      - Colonial Heights for the Crater Technical Rescue Team
    timer_minutes: 15
    nfirs: [356, 355, 354, 361, 363]
    neris:
      - RESCUE||OUTSIDE||HIGH_ANGLE_RESCUE
      - RESCUE||STRUCTURE||CONFINED_SPACE_RESCUE
      - RESCUE||OUTSIDE||CONFINED_SPACE_RESCUE
      - RESCUE||OUTSIDE||TRENCH
      - RESCUE||WATER||PERSON_IN_WATER_STANDING
      - RESCUE||WATER||PERSON_IN_WATER_SWIFTWATER

  TEST:
    name: Test
    description: Someone is testing a fire system.
    send: none
    notify: [Fire Admin, First-due company]
    timer_minutes: 15
    not_reportable: A test of a fire system, to which no company responds.

  TRAIN:
    name: Train Wreck
    description: Any crash of a train that carries no hazardous material.
    send:
      - 2CO 1EMS R260
      - {units: 1AERIAL, role: first due}
    notify: [Fire Admin]
    timer_minutes: 15
    nfirs: [352, 322, 133]
    neris:
      - RESCUE||TRANSPORTATION||TRAIN_RAIL_COLLISION_DERAILMENT
      - FIRE||TRANSPORTATION_FIRE||TRAIN_RAIL_FIRE

  TREE:
    name: Tree(s) Down
    description: A tree has fallen, whether on a house, a road or a power line.
    send: 1CO
    notify: [Smart Traffic]
    timer_minutes: 15
    nfirs: [813, 444, 461, 553]
    neris:
      - PUBSERV||DISASTER_WEATHER||WEATHER_RESPONSE
      - PUBSERV||DISASTER_WEATHER||DAMAGE_ASSESSMENT
      - HAZSIT||HAZARD_NONCHEM||ELEC_POWER_LINE_DOWN_ARCHING_MALFUNC

  VEH-FIRE:
    name: Vehicle Fire
    description: A vehicle is burning.
    send: 1CO
    timer_minutes: 15
    nfirs: [131, 136, 137, 138]
    neris:
      - FIRE||TRANSPORTATION_FIRE||VEHICLE_FIRE_PASSENGER
      - FIRE||TRANSPORTATION_FIRE||VEHICLE_FIRE_RV

  VEH-FIRE-COMM:
    name: Vehicle Fire - Commercial
    description: >-
      A burning commercial vehicle with no hazardous load, such as a bus, a tractor-trailer or a
      wide load.
    send: 2CO
    timer_minutes: 15
    rules:
      - when: {hydrants: no}
        add: [{consider: TANKER}]
    nfirs: [132, 131]
    neris: [FIRE||TRANSPORTATION_FIRE||VEHICLE_FIRE_COMMERCIAL]
    notes: The source advises tankers without saying how many.

  VESSEL:
    name: Vessel Fire
    description: A fire on any kind of watercraft.
    tags: [ems-if-injuries]
    send: 2CO
    notify: [Fire Admin]
    timer_minutes: 15
    rules:
      - when: {river: [James, Appomattox]}
        add: [{consider: MARINE1}]
    nfirs: [134]
    neris: [FIRE||TRANSPORTATION_FIRE||BOAT_PERSONAL_WATERCRAFT_BARGE_FIRE]

  WIRES:
    name: Wires Down
    description: Power lines lie across a road or have been torn from a building.
    send: 1CO
    notify: [Smart Traffic]
    timer_minutes: 15
    nfirs: [444, 445]
    neris: [HAZSIT||HAZARD_NONCHEM||ELEC_POWER_LINE_DOWN_ARCHING_MALFUNC]
