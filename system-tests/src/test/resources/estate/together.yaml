environments:
  - {name: shops, wayBack: either, rehearsal: {'on': stage-1}}
instances:
  - {name: shops-1, environment: shops, restores: {backupDir: 'BACKUP_DIR'}}
  - {name: shops-2, environment: shops, restores: {backupDir: 'BACKUP_DIR'}}
