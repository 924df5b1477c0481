environments:
  - {name: shown, recovery: {rpo: 1h, rto: 10m}}
  - {name: shown-next, after: shown}
instances:
  - {name: shown-1, environment: shown}
  - {name: shown-next-1, environment: shown-next}
