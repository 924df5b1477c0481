{{- if .Values.monitoring.dashboards.enabled }}
{{- range $path, $_ := .Files.Glob "files/dashboards/*.json" }}
---
apiVersion: v1
kind: ConfigMap
metadata:
  name: {{ include "dbadesk.fullname" $ }}-dashboard-{{ base $path | trimSuffix ".json" }}
  labels:
    {{- merge (include "dbadesk.labels" $ | fromYaml) $.Values.monitoring.dashboards.labels | toYaml | nindent 4 }}
data:
  dbadesk-{{ base $path }}: {{ $.Files.Get $path | toJson }}
{{- else }}
{{- fail "The chart has no dashboards: files/dashboards is a symbolic link, which this checkout has not kept." }}
{{- end }}
{{- end }}
