environments:
  - {name: upkeep, fileDrop: true}
  - {name: upkeep-approved, approvals: 1}
instances:
  - {name: agent-1, environment: upkeep}
  - {name: agent-2, environment: upkeep-approved}
  - {name: upkeep-1, environment: upkeep}
