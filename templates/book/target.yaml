format: 1
description: A plan book in one HTML file that works offline and prints, and an index of agencies.
verified:
  how: own-format

files:
  - name: index.html
    template: book.html.j2
  - name: index.html
    template: agencies.html.j2
    all_agencies: true
