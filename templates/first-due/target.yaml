format: 1
description: The four columns of First Due's CAD mapping sheet, without a header, ready to paste.
verified:
  how: help-page
  detail: The columns are from the vendor's help page. Its template was not seen.
  date: 2026-12-20

settings:
  groups:
    description: A code's group, where the one that follows from its NFIRS type is wrong.
    keys: codes
    values: [Aircraft, Fire, Hazmat, Law, MVA, Marine, Medical, Other, Rescue]

files:
  - name: mapping.csv
    rows: codes
    header: false
    bom: true
    key: CAD code
    columns:
      - {header: CAD code, field: code.id}
      - {header: Description, field: code.name}
      - {header: Group, template: group.j2}
      - header: NFIRS type
        value: >-
          {{ code.nfirs_default or
          not code.not_reportable and warn(code.id ~ " has no NFIRS type") or "" }}
