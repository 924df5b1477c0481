# No secret goes in these values: each key that ends in Secret names a Secret in the release's namespace.

image:
  # A service's image is PREFIX/MODULE:TAG, such as dbadesk/notifier-service:0.1.0-SNAPSHOT.
  prefix: dbadesk
  # Default: the chart's appVersion.
  tag: ""
  pullPolicy: IfNotPresent
  pullSecrets: []

# Required. Where people reach the desk, such as https://desk.example.com.
baseUrl: ""

# Required. The estate file, as in docs/configuration.md.
estate: {}
# Has a key for each ${NAME} in the estate. A service is given only those that it reads.
estateSecret: ""
# Required. Has the token file under the key tokens.yaml.
tokensSecret: ""
# Has DBADESK_AUDIT_KEY under the key audit-key.
auditSecret: ""

postgresql:
  # Required, such as jdbc:postgresql://pg:5432/dbadesk?sslmode=verify-full.
  url: ""
  # Required. Has the keys username and password.
  credentialsSecret: ""
  # Has ca.crt, which is added to the URL as sslrootcert.
  caSecret: ""

kafka:
  # Required.
  bootstrapServers: ""
  tls:
    enabled: true
    # Has ca.crt. Default: the JRE's authorities.
    caSecret: ""
  # none, PLAIN, SCRAM-SHA-256, SCRAM-SHA-512 or certificate.
  authentication: none
  # Has sasl.jaas.config; for a certificate, tls.crt and tls.key (PKCS #8).
  credentialsSecret: ""
  topics:
    create: true
    # 0 takes the broker's default.
    replicationFactor: 0

mail:
  # Required.
  host: ""
  port: 587
  # Required.
  from: ""
  # starttls, tls or none.
  encryption: starttls
  # Has the keys username and password.
  credentialsSecret: ""

oidc:
  # Turns single sign-on on.
  issuer: ""
  clientId: ""
  # Has the key client-secret.
  clientSecret: ""
  # Of the tokens that the API takes. Without it, single sign-on is for the portal only.
  audience: ""
  groupsClaim: groups

# All five services share this volume, so its class must offer ReadWriteMany.
artifacts:
  existingClaim: ""
  storageClass: ""
  accessMode: ReadWriteMany
  size: 50Gi

# The volumes that hold the estate's scriptRoots, mounted read-only in intake and inventory.
# - {mountPath: /mnt/deploy, volume: {persistentVolumeClaim: {claimName: release-share}}}
scriptShares: []
# Turns the drop folder on.
# {volume: {persistentVolumeClaim: {claimName: release-share}}, subPath: drop}
dropFolder: {}
# The text of each custom check, by file name.
customChecks: {}

ingress:
  enabled: false
  className: ""
  annotations: {}
  # The host is that of baseUrl.
  tlsSecret: ""

networkPolicy:
  enabled: true
  # NetworkPolicy peers that may reach intake. Empty: any.
  intakeFrom: []
  # Peers that may reach every service, to scrape it.
  monitoringFrom: []
  egress:
    # Allows only DNS, intake's calls to the other services, and the NetworkPolicy egress rules below.
    restricted: false
    # For every service: Kafka, PostgreSQL and the trace collector.
    all: []
    # For the executor, the verifier and inventory.
    sqlServers: []
    # For the notifier: SMTP and webhooks.
    notifications: []
    # For intake: the OIDC issuer.
    identity: []

monitoring:
  # Has DBADESK_METRICS_TOKEN under the key token.
  tokenSecret: ""
  serviceMonitor:
    enabled: false
    interval: 30s
    labels: {}
  rules:
    enabled: false
    labels: {}
  dashboards:
    enabled: false
    labels:
      grafana_dashboard: "1"
  # An OTLP/HTTP collector, such as http://collector:4318. Turns traces on.
  otlpEndpoint: ""
  jsonLogs: true

# For every service. The same keys under services.NAME replace these; env adds to them.
defaults:
  replicas: 2
  maxUnavailable: 1
  resources:
    requests: {cpu: 100m, memory: 512Mi}
    limits: {memory: 1Gi}
  # /tmp, which holds uploads and evidence packs on their way.
  scratchSize: 4Gi
  # More variables, as in a container's env.
  env: []
  # For trust stores, krb5.conf and keytabs.
  volumes: []
  volumeMounts: []
  podLabels: {}
  podAnnotations: {}
  nodeSelector: {}
  tolerations: []
  affinity: {}
  priorityClassName: ""

# A service may also have its own kafkaSecret and postgresqlSecret.
# handoverSeconds is how long a running step gets to end after SIGTERM.
services:
  intake: {}
  executor:
    handoverSeconds: 900
  verifier:
    handoverSeconds: 3600
  notifier:
    handoverSeconds: 70
    resources:
      requests: {cpu: 50m, memory: 384Mi}
      limits: {memory: 512Mi}
  inventory: {}

serviceAccount:
  annotations: {}

podSecurityContext:
  runAsNonRoot: true
  runAsUser: 10001
  runAsGroup: 10001
  fsGroup: 10001
  fsGroupChangePolicy: OnRootMismatch
  seccompProfile: {type: RuntimeDefault}

securityContext:
  allowPrivilegeEscalation: false
  readOnlyRootFilesystem: true
  capabilities: {drop: [ALL]}
