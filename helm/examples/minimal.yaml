# The least that the chart needs.
baseUrl: https://desk.example.com
tokensSecret: dbadesk-tokens
estateSecret: dbadesk-estate
postgresql:
  url: jdbc:postgresql://postgresql:5432/dbadesk
  credentialsSecret: dbadesk-postgresql
kafka:
  bootstrapServers: kafka:9093
mail:
  host: smtp.example.com
  from: dbadesk@example.com
estate:
  environments:
    - {name: qa}
  instances:
    - name: qa-1
      environment: qa
      url: jdbc:sqlserver://sqlqa01.example.com:1433
      logins:
        deploy: {user: dbadesk_deploy, password: '${QA_DEPLOY_PASSWORD}'}
  mail: {domains: [example.com], dbas: [dba@example.com]}
