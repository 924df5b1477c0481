environments:
  - {name: measured}
instances:
  - {name: measured-1, environment: measured}
  - {name: measured-2, environment: measured}
