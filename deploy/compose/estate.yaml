environments:
  - {name: qa, fileDrop: true}
instances:
  - name: qa-1
    environment: qa
    # The container makes its own certificate. Do not copy this setting for a real server.
    url: jdbc:sqlserver://sqlserver:1433;trustServerCertificate=true
    logins:
      admin: {user: dbadesk_admin, password: '${SQL_ADMIN_PASSWORD}'}
      deploy: {user: dbadesk_deploy, password: '${SQL_DEPLOY_PASSWORD}'}
      read: {user: dbadesk_read, password: '${SQL_READ_PASSWORD}'}
scriptRoots:
  - {path: /mnt/scripts, aliases: ['\\files\deploy']}
mail:
  domains: [example.com]
  dbas: [dba@example.com]
