apiVersion: v1
kind: ConfigMap
metadata:
  name: {{ include "dbadesk.fullname" . }}-estate
  labels:
    {{- include "dbadesk.labels" . | nindent 4 }}
data:
  estate.yaml: |
    {{- include "dbadesk.estate" . | nindent 4 }}
