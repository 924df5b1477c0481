environments:
  - {name: play, rehearsal: {'on': stage-1}}
  - {name: premiere, approvals: 1, rehearsal: {'on': stage-1, required: true}}
  - {name: unwelcome, rehearsal: {'on': stage-1}}
  - {name: stage, restores: {verifyFrom: [play, premiere, shops]}}
instances:
  - {name: play-1, environment: play, restores: {backupDir: 'BACKUP_DIR'}}
  - {name: premiere-1, environment: premiere}
  - {name: unwelcome-1, environment: unwelcome}
  - {name: stage-1, environment: stage}
