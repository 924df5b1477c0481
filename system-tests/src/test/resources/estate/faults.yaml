environments:
  - {name: faults-source}
  - {name: faults, refresh: {from: [{environment: faults-source}]}}
instances:
  - {name: faults-source-1, environment: faults-source}
  - {name: faults-1, environment: faults}
  - {name: faults-2, environment: faults}
  - {name: faults-restore-1, environment: faults}
