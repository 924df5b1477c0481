environments:
  - name: refreshed
    refresh:
      from: [{environment: source}, {environment: restore, needsMasking: true}]
      masking: refresh-masking
      scripts: refresh-scripts
      loginRenames: {prod_app: test_app, 'CORP\prod_svc': 'CORP\test_svc'}
instances:
  - name: refreshed-1
    environment: refreshed
    # RefreshBed creates these. Unlike the usual deploy login, this one has no rights of its own.
    logins:
      admin: {user: refresh_admin, password: Sandbox-only-1}
      deploy: {user: refresh_deploy, password: Sandbox-only-1}
