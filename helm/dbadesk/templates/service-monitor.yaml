{{- if .Values.monitoring.serviceMonitor.enabled }}
apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  name: {{ include "dbadesk.fullname" . }}
  labels:
    {{- merge (include "dbadesk.labels" . | fromYaml) .Values.monitoring.serviceMonitor.labels | toYaml | nindent 4 }}
spec:
  selector:
    matchLabels:
      {{- include "dbadesk.selector" . | nindent 6 }}
  endpoints:
    - port: http
      path: /q/metrics
      interval: {{ .Values.monitoring.serviceMonitor.interval }}
      authorization:
        credentials:
          name: {{ required "Prometheus needs a token: set monitoring.tokenSecret." .Values.monitoring.tokenSecret | quote }}
          key: token
{{- end }}
