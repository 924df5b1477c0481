{{- range $service, $_ := .Values.services }}
{{- $context := dict "root" $ "service" $service }}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  {{- include "dbadesk.serviceMetadata" $context | nindent 2 }}
spec:
  maxUnavailable: {{ (include "dbadesk.own" $context | fromJson).maxUnavailable }}
  selector:
    matchLabels:
      {{- include "dbadesk.serviceSelector" $context | nindent 6 }}
{{- end }}
