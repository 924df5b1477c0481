environments:
  - {name: tables-from}
  - {name: tables, fileDrop: true, refresh: {from: [{environment: tables-from}]}}
instances:
  - {name: tables-from-1, environment: tables-from}
  - {name: tables-1, environment: tables}
