# Every feature of the chart, turned on.
image:
  prefix: images.example.com/dbadesk
  pullSecrets: [image-pull]
baseUrl: https://desk.example.com
tokensSecret: dbadesk-tokens
estateSecret: dbadesk-estate
auditSecret: dbadesk-audit

estate:
  environments:
    - {name: qa, fileDrop: true}
    - {name: prod, after: qa, production: true, approvals: 2, rehearsal: {on: qa-1}}
  instances:
    - name: qa-1
      aliases: ['sqlqa01\app']
      environment: qa
      url: jdbc:sqlserver://sqlqa01.example.com:1433
      logins:
        deploy: {user: dbadesk_deploy, password: '${QA_DEPLOY_PASSWORD}'}
        admin: {user: dbadesk_admin, password: '${QA_ADMIN_PASSWORD}'}
    - name: prod-1
      environment: prod
      url: jdbc:sqlserver://sqlprod01.example.com:1433
      logins:
        deploy: {user: '${PROD_DEPLOY_USER}', password: '${PROD_DEPLOY_PASSWORD}'}
        admin:
          user: 'CORP\dbadesk_admin'
          password: '${PROD_ADMIN_PASSWORD}'
          properties: {integratedSecurity: true, authenticationScheme: NTLM}
  scriptRoots:
    - {path: /mnt/releases, aliases: ['\\files\deploy\releases']}
  mail: {domains: [example.com], dbas: [dba@example.com]}
  alerts:
    digest: '08:00'
    webhooks:
      - {name: dba-chat, format: slack, url: '${SLACK_WEBHOOK_URL}'}
  timeZone: Europe/London

postgresql:
  url: jdbc:postgresql://pg.example.com:5432/dbadesk?sslmode=verify-full
  credentialsSecret: dbadesk-postgresql
  caSecret: postgresql-ca
kafka:
  bootstrapServers: kafka-1.example.com:9093,kafka-2.example.com:9093
  tls: {caSecret: kafka-ca}
  authentication: SCRAM-SHA-512
  credentialsSecret: dbadesk-kafka
  topics: {replicationFactor: 3}
mail:
  host: smtp.example.com
  from: dbadesk@example.com
  credentialsSecret: dbadesk-smtp
oidc:
  issuer: https://login.example.com
  clientId: dbadesk
  clientSecret: dbadesk-oidc
  audience: dbadesk-api

artifacts: {storageClass: shared-files, size: 200Gi}
scriptShares:
  - mountPath: /mnt/releases
    subPath: releases
    volume: {persistentVolumeClaim: {claimName: deploy-share}}
dropFolder:
  subPath: drop
  volume: {persistentVolumeClaim: {claimName: deploy-share}}
customChecks:
  trustworthy.sql: |
    SELECT name AS subject, 'warning' AS severity, 'TRUSTWORTHY is on.' AS message
    FROM sys.databases WHERE is_trustworthy_on = 1 AND name <> 'msdb'

ingress:
  enabled: true
  className: nginx
  tlsSecret: dbadesk-tls
  annotations:
    nginx.ingress.kubernetes.io/proxy-body-size: 1100m
    nginx.ingress.kubernetes.io/proxy-read-timeout: "930"

networkPolicy:
  intakeFrom:
    - namespaceSelector: {matchLabels: {kubernetes.io/metadata.name: ingress-nginx}}
  monitoringFrom:
    - namespaceSelector: {matchLabels: {kubernetes.io/metadata.name: monitoring}}
  egress:
    restricted: true
    all:
      - to: [{ipBlock: {cidr: 192.0.2.0/24}}]
        ports: [{port: 5432}, {port: 9093}]
      - to: [{namespaceSelector: {matchLabels: {kubernetes.io/metadata.name: monitoring}}}]
        ports: [{port: 4318}]
    sqlServers:
      - to: [{ipBlock: {cidr: 198.51.100.0/24}}]
        ports: [{port: 1433}]
    notifications:
      - ports: [{port: 587}, {port: 443}]
    identity:
      - ports: [{port: 443}]

monitoring:
  tokenSecret: dbadesk-metrics
  serviceMonitor: {enabled: true}
  rules: {enabled: true}
  dashboards: {enabled: true}
  otlpEndpoint: http://collector.monitoring:4318

services:
  intake:
    # Its own Kafka user, the only one that may write requests.
    kafkaSecret: dbadesk-kafka-intake
  executor:
    replicas: 3
    handoverSeconds: 1800
    env:
      - {name: DBADESK_SCRIPT_TIMEOUT, value: 30m}
