environments:
  - {name: recovery, recovery: {rpo: 1h, rto: 10m}}
instances:
  - {name: recovery-1, environment: recovery, restores: {replicas: [recovery-2]}, recovery: {databases: {scratch: {ignore: true}}}}
  - {name: recovery-2, environment: recovery}
  - {name: recovery-3, environment: recovery}
  - name: prepared-1
    environment: recovery
    logins:
      admin: {user: dbadesk_admin, password: Test-only-2}
      deploy: {user: dbadesk_deploy, password: Test-only-2}
      read: {user: dbadesk_read, password: Test-only-2}
  - name: bare-1
    environment: recovery
    logins:
      admin: {user: "o'brien]$1", password: Test-only-2}
      deploy: {user: bare_deploy, password: Test-only-2}
      read: {user: bare_read, password: Test-only-2}
