# An estate to start from. docs/configuration.md has every key.
environments:
  - {name: qa, fileDrop: true}
instances:
  - name: sqlqa01
    environment: qa
    url: jdbc:sqlserver://sqlqa01.example.com:1433
    logins:
      admin: {user: dbadesk_admin, password: '${SQLQA01_ADMIN}'}
      deploy: {user: dbadesk_deploy, password: '${SQLQA01_DEPLOY}'}
      read: {user: dbadesk_read, password: '${SQLQA01_READ}'}
# Only for drop files and scriptPath. Uploads need none.
scriptRoots:
  - {path: /mnt/deploy, aliases: ['\\files\deploy']}
mail:
  domains: [example.com]
  dbas: [dba@example.com]
