environments:
  - {name: upkeep, fileDrop: true}
instances:
  - {name: agent-1, environment: upkeep}
  - {name: upkeep-1, environment: upkeep}
