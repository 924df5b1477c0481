environments:
  - name: built
    fileDrop: true
    baseline:
      maxMemory: 4 GB
      maxdop: 4
  - name: built-approved
    approvals: 1
    baseline: {minMemory: 8 GB, maxdop: 4, traceFlags: [3226]}
instances:
  - name: built-1
    environment: built
    baseline:
      optimizeForAdHoc: true
      settings: {fill factor (%): 90}
      traceFlags: [3226]
      databaseOwner: sa
      scripts: built-1-admin
      scriptsDatabase: Tools
  - name: built-2
    environment: built
    baseline:
      folders: {data: 'E:\O''Neil'}
      instantFileInitialization: true
  - name: built-3
    environment: built
    baseline: {maxMemory: any, maxdop: any, saDisabled: true}
  - {name: built-4, environment: built-approved}
