{{/* One service's variables. Takes a dict of root, service and own. */}}
{{- define "dbadesk.env" -}}
{{- $values := .root.Values -}}
{{- /* $plain holds values; $secret holds a Secret's name and key. */ -}}
{{- $plain := dict
  "DBADESK_ESTATE_FILE" "/etc/dbadesk/estate/estate.yaml"
  "DBADESK_TOKENS_FILE" "/etc/dbadesk/tokens/tokens.yaml"
  "DBADESK_ARTIFACT_DIR" "/var/lib/dbadesk/artifacts"
  "QUARKUS_LOG_CONSOLE_JSON_ENABLED" $values.monitoring.jsonLogs -}}
{{- $secret := dict -}}
{{- $context := dict "root" .root "service" .service "own" .own "plain" $plain "secret" $secret -}}
{{- include "dbadesk.env.postgresql" $context -}}
{{- include "dbadesk.env.kafka" $context -}}
{{- if has .service (list "intake" "notifier" "inventory") -}}
{{- include (print "dbadesk.env." .service) $context -}}
{{- end -}}
{{- with .own.handoverSeconds }}{{ $_ := set $plain "DBADESK_WORK_HANDOVER_WAIT" (printf "%ds" (int .)) }}{{ end -}}
{{- with $values.monitoring.otlpEndpoint }}{{ $_ := set $plain "OTEL_EXPORTER_OTLP_ENDPOINT" . }}{{ end -}}
{{- with $values.monitoring.tokenSecret }}{{ $_ := set $secret "DBADESK_METRICS_TOKEN" (list . "token") }}{{ end -}}
{{- range include "dbadesk.estateVariables" . | splitList " " | compact -}}
{{- $_ := set $secret . (list (required (printf "The estate uses ${%s}: set estateSecret to a Secret with that key." .) $values.estateSecret) .) -}}
{{- end -}}
{{- range .own.env -}}
{{- if or (hasKey $plain .name) (hasKey $secret .name) -}}
{{- fail (printf "The chart sets %s for %s itself: take it out of env, and use the chart's value for it." .name $.service) -}}
{{- end -}}
{{- end -}}
{{- range $name, $value := $plain }}
- name: {{ $name }}
  value: {{ toString $value | quote }}
{{- end }}
{{- range $name, $reference := $secret }}
- name: {{ quote $name }}
  valueFrom:
    secretKeyRef: {name: {{ first $reference | quote }}, key: {{ last $reference | quote }}}
{{- end }}
{{- with .own.env }}
{{ toYaml . }}
{{- end }}
{{- end }}

{{- define "dbadesk.env.postgresql" -}}
{{- $postgresql := .root.Values.postgresql -}}
{{- $url := $postgresql.url -}}
{{- if $postgresql.caSecret -}}
{{- $url = print $url (ternary "&" "?" (contains "?" $url)) "sslrootcert=/etc/dbadesk/postgresql-ca/ca.crt" -}}
{{- end -}}
{{- $login := .own.postgresqlSecret | default $postgresql.credentialsSecret | required "Set postgresql.credentialsSecret to a Secret with the keys username and password." -}}
{{- $_ := set .plain "QUARKUS_DATASOURCE_JDBC_URL" $url -}}
{{- $_ = set .secret "QUARKUS_DATASOURCE_USERNAME" (list $login "username") -}}
{{- $_ = set .secret "QUARKUS_DATASOURCE_PASSWORD" (list $login "password") -}}
{{- end }}

{{/* KAFKA_* reaches every client of a service. A channel's own settings would reach its consumer alone. */}}
{{- define "dbadesk.env.kafka" -}}
{{- $kafka := .root.Values.kafka -}}
{{- $protocol := ternary "SSL" "PLAINTEXT" $kafka.tls.enabled -}}
{{- $_ := set .plain "KAFKA_BOOTSTRAP_SERVERS" $kafka.bootstrapServers -}}
{{- if $kafka.tls.caSecret -}}
{{- $_ = set .plain "KAFKA_SSL_TRUSTSTORE_TYPE" "PEM" -}}
{{- $_ = set .plain "KAFKA_SSL_TRUSTSTORE_LOCATION" "/etc/dbadesk/kafka-ca/ca.crt" -}}
{{- end -}}
{{- if and (not $kafka.tls.enabled) (or $kafka.tls.caSecret (eq $kafka.authentication "certificate")) -}}
{{- fail "Kafka's certificates need TLS: set kafka.tls.enabled." -}}
{{- end -}}
{{- if ne $kafka.authentication "none" -}}
{{- $login := .own.kafkaSecret | default $kafka.credentialsSecret | required (printf "Set kafka.credentialsSecret or services.%s.kafkaSecret." .service) -}}
{{- if eq $kafka.authentication "certificate" -}}
{{- $_ = set .plain "KAFKA_SSL_KEYSTORE_TYPE" "PEM" -}}
{{- $_ = set .secret "KAFKA_SSL_KEYSTORE_CERTIFICATE_CHAIN" (list $login "tls.crt") -}}
{{- $_ = set .secret "KAFKA_SSL_KEYSTORE_KEY" (list $login "tls.key") -}}
{{- else -}}
{{- $protocol = print "SASL_" $protocol -}}
{{- $_ = set .plain "KAFKA_SASL_MECHANISM" $kafka.authentication -}}
{{- $_ = set .secret "KAFKA_SASL_JAAS_CONFIG" (list $login "sasl.jaas.config") -}}
{{- end -}}
{{- end -}}
{{- $_ = set .plain "KAFKA_SECURITY_PROTOCOL" $protocol -}}
{{- $_ = set .plain "DBADESK_TOPICS_CREATE" $kafka.topics.create -}}
{{- with $kafka.topics.replicationFactor }}{{ $_ = set $.plain "DBADESK_TOPICS_REPLICATION_FACTOR" (int .) }}{{ end -}}
{{- end }}

{{- define "dbadesk.env.intake" -}}
{{- $values := .root.Values -}}
{{- $_ := set .plain "DBADESK_BASE_URL" $values.baseUrl -}}
{{- range list "executor" "verifier" "notifier" "inventory" -}}
{{- $_ = set $.plain (printf "DBADESK_%s_URL" (upper .)) (printf "http://%s-%s:8080" (include "dbadesk.fullname" $.root) .) -}}
{{- end -}}
{{- if $values.dropFolder }}{{ $_ = set .plain "DBADESK_DROP_DIR" "/var/lib/dbadesk/drop" }}{{ end -}}
{{- $oidc := $values.oidc -}}
{{- if $oidc.issuer -}}
{{- $_ = set .plain "DBADESK_OIDC_ISSUER" $oidc.issuer -}}
{{- $_ = set .plain "DBADESK_OIDC_CLIENT_ID" (required "Set oidc.clientId to the desk's client at the issuer." $oidc.clientId) -}}
{{- $_ = set .plain "DBADESK_OIDC_GROUPS_CLAIM" $oidc.groupsClaim -}}
{{- with $oidc.audience }}{{ $_ = set $.plain "DBADESK_OIDC_AUDIENCE" . }}{{ end -}}
{{- with $oidc.clientSecret }}{{ $_ = set $.secret "DBADESK_OIDC_CLIENT_SECRET" (list . "client-secret") }}{{ end -}}
{{- end -}}
{{- end }}

{{- define "dbadesk.env.notifier" -}}
{{- $mail := .root.Values.mail -}}
{{- $_ := set .plain "DBADESK_BASE_URL" .root.Values.baseUrl -}}
{{- $_ = set .plain "QUARKUS_MAILER_HOST" $mail.host -}}
{{- $_ = set .plain "QUARKUS_MAILER_PORT" (int $mail.port) -}}
{{- $_ = set .plain "QUARKUS_MAILER_FROM" $mail.from -}}
{{- $_ = set .plain "QUARKUS_MAILER_TLS" (eq $mail.encryption "tls") -}}
{{- $_ = set .plain "QUARKUS_MAILER_START_TLS" (ternary "REQUIRED" "DISABLED" (eq $mail.encryption "starttls")) -}}
{{- $_ = set .plain "QUARKUS_MAILER_LOGIN" (ternary "DISABLED" "REQUIRED" (empty $mail.credentialsSecret)) -}}
{{- with $mail.credentialsSecret -}}
{{- $_ = set $.secret "QUARKUS_MAILER_USERNAME" (list . "username") -}}
{{- $_ = set $.secret "QUARKUS_MAILER_PASSWORD" (list . "password") -}}
{{- end -}}
{{- end }}

{{- define "dbadesk.env.inventory" -}}
{{- if .root.Values.customChecks }}{{ $_ := set .plain "DBADESK_CHECKS_DIR" "/etc/dbadesk/checks" }}{{ end -}}
{{- with .root.Values.auditSecret }}{{ $_ := set $.secret "DBADESK_AUDIT_KEY" (list . "audit-key") }}{{ end -}}
{{- end }}
