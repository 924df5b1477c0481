{{- if not .Values.artifacts.existingClaim }}
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: {{ include "dbadesk.fullname" . }}-artifacts
  labels:
    {{- include "dbadesk.labels" . | nindent 4 }}
  annotations:
    {{- /* It holds the evidence, which must outlast an uninstall. */}}
    helm.sh/resource-policy: keep
spec:
  accessModes: [{{ .Values.artifacts.accessMode }}]
  {{- with .Values.artifacts.storageClass }}
  storageClassName: {{ quote . }}
  {{- end }}
  resources:
    requests:
      storage: {{ quote .Values.artifacts.size }}
{{- end }}
