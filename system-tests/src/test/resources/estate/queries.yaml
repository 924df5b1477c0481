environments:
  - name: reports
    fileDrop: true
    queries:
      maxRows: 5
      timeout: 3s
      mailFile: true
      columns:
        - {database: Hr, table: Staff, column: Salary}
        - {database: Hr, table: Staff, column: Phone, rule: mask}
  - {name: fleeting, queries: {keep: 1s}}
instances:
  - {name: reports-1, environment: reports}
  - {name: fleeting-1, environment: fleeting}
  - {name: creator-1, environment: reports}
