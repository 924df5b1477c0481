{{- if .Values.customChecks }}
apiVersion: v1
kind: ConfigMap
metadata:
  name: {{ include "dbadesk.fullname" . }}-checks
  labels:
    {{- include "dbadesk.labels" . | nindent 4 }}
data:
  {{- toYaml .Values.customChecks | nindent 2 }}
{{- end }}
