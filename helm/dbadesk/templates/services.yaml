{{- range $service, $_ := .Values.services }}
{{- $context := dict "root" $ "service" $service }}
---
apiVersion: v1
kind: Service
metadata:
  {{- include "dbadesk.serviceMetadata" $context | nindent 2 }}
spec:
  selector:
    {{- include "dbadesk.serviceSelector" $context | nindent 4 }}
  ports:
    - {name: http, port: 8080, targetPort: http}
{{- end }}
