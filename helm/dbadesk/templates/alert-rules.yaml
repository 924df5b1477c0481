{{- if .Values.monitoring.rules.enabled }}
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  name: {{ include "dbadesk.fullname" . }}
  labels:
    {{- merge (include "dbadesk.labels" . | fromYaml) .Values.monitoring.rules.labels | toYaml | nindent 4 }}
spec:
  {{- .Files.Get "files/rules.yml" | nindent 2 }}
{{- end }}
