{{- $policy := .Values.networkPolicy }}
{{- if $policy.enabled }}
{{- if and .Values.monitoring.serviceMonitor.enabled (not $policy.monitoringFrom) }}
{{- fail "The network policies would keep Prometheus out: name its pods in networkPolicy.monitoringFrom." }}
{{- end }}
{{- if and $policy.egress.restricted (not $policy.egress.all) }}
{{- fail "No service could reach Kafka or PostgreSQL: give their rules in networkPolicy.egress.all." }}
{{- end }}
{{- range $service, $_ := .Values.services }}
{{- $context := dict "root" $ "service" $service }}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  {{- include "dbadesk.serviceMetadata" $context | nindent 2 }}
spec:
  podSelector:
    matchLabels:
      {{- include "dbadesk.serviceSelector" $context | nindent 6 }}
  policyTypes: [Ingress{{ if $policy.egress.restricted }}, Egress{{ end }}]
  ingress:
    - ports: [{port: 8080}]
      {{- if ne $service "intake" }}
      from:
        - podSelector:
            matchLabels:
              {{- include "dbadesk.serviceSelector" (dict "root" $ "service" "intake") | nindent 14 }}
      {{- else if $policy.intakeFrom }}
      from:
        {{- toYaml $policy.intakeFrom | nindent 8 }}
      {{- end }}
    {{- with $policy.monitoringFrom }}
    - ports: [{port: 8080}]
      from:
        {{- toYaml . | nindent 8 }}
    {{- end }}
  {{- if $policy.egress.restricted }}
  egress:
    - ports: [{port: 53, protocol: UDP}, {port: 53, protocol: TCP}]
    {{- $rules := $policy.egress.all }}
    {{- if eq $service "intake" }}
    {{- $rules = concat $rules $policy.egress.identity }}
    - ports: [{port: 8080}]
      to:
        - podSelector:
            matchLabels:
              {{- include "dbadesk.selector" $ | nindent 14 }}
    {{- else if include "dbadesk.logsIn" $context }}
    {{- $rules = concat $rules $policy.egress.sqlServers }}
    {{- else }}
    {{- $rules = concat $rules $policy.egress.notifications }}
    {{- end }}
    {{- toYaml $rules | nindent 4 }}
  {{- end }}
{{- end }}
{{- end }}
