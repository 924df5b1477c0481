# A trial of DBA Desk on one machine. Run ./prepare first. See docs/containers.md.
name: dbadesk

x-environment: &environment
  DBADESK_ESTATE_FILE: /etc/dbadesk/estate.yaml
  DBADESK_TOKENS_FILE: /etc/dbadesk/tokens.yaml
  DBADESK_ARTIFACT_DIR: /var/lib/dbadesk/artifacts
  DBADESK_METRICS_TOKEN: ${METRICS_TOKEN:?run ./prepare}
  KAFKA_BOOTSTRAP_SERVERS: kafka:9092
  OTEL_EXPORTER_OTLP_ENDPOINT: http://jaeger:4318
  QUARKUS_DATASOURCE_JDBC_URL: jdbc:postgresql://postgres:5432/dbadesk
  QUARKUS_DATASOURCE_USERNAME: dbadesk
  QUARKUS_DATASOURCE_PASSWORD: ${POSTGRES_PASSWORD:?run ./prepare}
  QUARKUS_LOG_CONSOLE_JSON_ENABLED: "true"

x-logins: &logins
  SQL_ADMIN_PASSWORD: ${SQL_ADMIN_PASSWORD:?run ./prepare}
  SQL_DEPLOY_PASSWORD: ${SQL_DEPLOY_PASSWORD:?run ./prepare}
  SQL_READ_PASSWORD: ${SQL_READ_PASSWORD:?run ./prepare}

x-mounts:
  - &artifacts artifacts:/var/lib/dbadesk/artifacts
  - &estate ./estate.yaml:/etc/dbadesk/estate.yaml:ro
  - &tokens ./state/tokens.yaml:/etc/dbadesk/tokens.yaml:ro
  - &scripts ./state/scripts:/mnt/scripts:ro

x-service: &service
  restart: unless-stopped
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  mem_limit: 1g
  stop_grace_period: 150s
  # /tmp is a volume and not a tmpfs, as an upload may be 1 GB.
  volumes: [/tmp, *artifacts, *estate, *tokens]
  depends_on:
    kafka: {condition: service_healthy}
    postgres: {condition: service_healthy}
    sqlserver-setup: {condition: service_completed_successfully}

x-build: &build
  context: ../..
  dockerfile: deploy/Dockerfile

services:
  intake:
    <<: *service
    build: {<<: *build, args: {SERVICE: request-intake-service}}
    ports: ["127.0.0.1:8080:8080"]
    volumes: [/tmp, *artifacts, *estate, *tokens, *scripts, "./state/drop:/mnt/drop"]
    environment:
      <<: *environment
      DBADESK_BASE_URL: http://localhost:8080
      DBADESK_DROP_DIR: /mnt/drop
      DBADESK_EXECUTOR_URL: http://executor:8080
      DBADESK_INVENTORY_URL: http://inventory:8080
      DBADESK_NOTIFIER_URL: http://notifier:8080
      DBADESK_VERIFIER_URL: http://verifier:8080

  executor:
    <<: *service
    build: {<<: *build, args: {SERVICE: deploy-executor-service}}
    environment:
      <<: [*environment, *logins]
      DBADESK_WORK_HANDOVER_WAIT: 120s

  verifier:
    <<: *service
    build: {<<: *build, args: {SERVICE: backup-verifier-service}}
    environment:
      <<: [*environment, *logins]
      DBADESK_WORK_HANDOVER_WAIT: 120s

  notifier:
    <<: *service
    build: {<<: *build, args: {SERVICE: notifier-service}}
    environment:
      <<: *environment
      DBADESK_BASE_URL: http://localhost:8080
      DBADESK_WORK_HANDOVER_WAIT: 70s
      QUARKUS_MAILER_FROM: dbadesk@example.com
      QUARKUS_MAILER_HOST: mailpit
      QUARKUS_MAILER_PORT: "1025"
      QUARKUS_MAILER_LOGIN: DISABLED
      QUARKUS_MAILER_START_TLS: DISABLED
      QUARKUS_MAILER_TLS: "false"

  inventory:
    <<: *service
    build: {<<: *build, args: {SERVICE: inventory-service}}
    volumes: [/tmp, *artifacts, *estate, *tokens, *scripts]
    environment:
      <<: [*environment, *logins]

  kafka:
    image: apache/kafka:4.1.0
    restart: unless-stopped
    volumes: ["kafka:/var/lib/kafka/data"]
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: PLAINTEXT://:9092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: PLAINTEXT://kafka:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: "0"
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-topics.sh, --bootstrap-server, "kafka:9092", --list]
      interval: 15s
      timeout: 15s
      retries: 12

  postgres:
    image: postgres:17
    restart: unless-stopped
    # Five services, with up to 16 connections each, and room for more replicas.
    command: [postgres, -c, max_connections=200]
    volumes: ["postgres:/var/lib/postgresql/data"]
    environment:
      POSTGRES_USER: dbadesk
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?run ./prepare}
    healthcheck:
      # Over TCP, on which the server that makes the database on a first start does not listen.
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, dbadesk]
      interval: 5s
      retries: 24

  sqlserver:
    image: &sqlserver mcr.microsoft.com/mssql/server:2022-latest
    platform: linux/amd64
    restart: unless-stopped
    ports: ["127.0.0.1:1433:1433"]
    volumes: ["sqlserver:/var/opt/mssql"]
    environment:
      ACCEPT_EULA: ${ACCEPT_EULA:?run ./prepare}
      MSSQL_PID: Developer
      MSSQL_AGENT_ENABLED: "true"
      MSSQL_SA_PASSWORD: ${SQL_SA_PASSWORD:?run ./prepare}
      SQLCMDPASSWORD: ${SQL_SA_PASSWORD:?run ./prepare}
    healthcheck:
      test:
        - CMD
        - /opt/mssql-tools18/bin/sqlcmd
        - -C
        - -b
        - -Usa
        - -Q
        - IF EXISTS (SELECT 1 FROM sys.databases WHERE state_desc = 'RECOVERING') THROW 50000, 'Starting', 1
      interval: 10s
      timeout: 10s
      retries: 30

  sqlserver-setup:
    image: *sqlserver
    platform: linux/amd64
    entrypoint: [/opt/mssql-tools18/bin/sqlcmd, -C, -b, -Ssqlserver, -Usa, -i, /setup/trial.sql]
    volumes:
      - ./trial.sql:/setup/trial.sql:ro
      - ../sql/least-privilege.sql:/setup/least-privilege.sql:ro
    environment:
      <<: *logins
      SQLCMDPASSWORD: ${SQL_SA_PASSWORD:?run ./prepare}
    depends_on:
      sqlserver: {condition: service_healthy}

  mailpit:
    image: axllent/mailpit:v1.27
    restart: unless-stopped
    ports: ["127.0.0.1:8025:8025"]

  prometheus:
    image: prom/prometheus:v3.5.0
    restart: unless-stopped
    ports: ["127.0.0.1:9090:9090"]
    volumes:
      - prometheus:/prometheus
      - ./prometheus.yml:/etc/prometheus/prometheus.yml:ro
      - ../prometheus/rules.yml:/etc/prometheus/rules.yml:ro
      - ./state/metrics-token:/etc/prometheus/metrics-token:ro

  grafana:
    image: grafana/grafana:12.1.0
    restart: unless-stopped
    ports: ["127.0.0.1:3000:3000"]
    volumes:
      - ./grafana/datasources.yaml:/etc/grafana/provisioning/datasources/dbadesk.yaml:ro
      - ./grafana/dashboards.yaml:/etc/grafana/provisioning/dashboards/dbadesk.yaml:ro
      - ../grafana/dashboards:/etc/grafana/dashboards:ro
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_PASSWORD:?run ./prepare}

  jaeger:
    image: jaegertracing/all-in-one:1.72.0
    restart: unless-stopped
    ports: ["127.0.0.1:16686:16686"]
    environment:
      COLLECTOR_OTLP_HTTP_HOST_PORT: 0.0.0.0:4318
      MEMORY_MAX_TRACES: "10000"

volumes:
  artifacts:
  kafka:
  postgres:
  prometheus:
  sqlserver:
