{{- define "dbadesk.fullname" -}}
{{- ternary .Release.Name (printf "%s-dbadesk" .Release.Name) (contains "dbadesk" .Release.Name) | trunc 50 | trimSuffix "-" -}}
{{- end }}

{{- define "dbadesk.selector" -}}
app.kubernetes.io/name: dbadesk
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end }}

{{- define "dbadesk.labels" -}}
{{ include "dbadesk.selector" . }}
app.kubernetes.io/version: {{ .Chart.AppVersion | quote }}
app.kubernetes.io/managed-by: {{ .Release.Service }}
helm.sh/chart: {{ printf "%s-%s" .Chart.Name .Chart.Version | replace "+" "_" }}
{{- end }}

{{/* The helpers below take a dict of root and service. */}}
{{- define "dbadesk.serviceSelector" -}}
{{ include "dbadesk.selector" .root }}
app.kubernetes.io/component: {{ .service }}
{{- end }}

{{- define "dbadesk.serviceMetadata" -}}
name: {{ include "dbadesk.fullname" .root }}-{{ .service }}
labels:
  {{- include "dbadesk.labels" .root | nindent 2 }}
  app.kubernetes.io/component: {{ .service }}
{{- end }}

{{- define "dbadesk.image" -}}
{{- $modules := dict "intake" "request-intake" "executor" "deploy-executor" "verifier" "backup-verifier" "notifier" "notifier" "inventory" "inventory" -}}
{{- $image := .root.Values.image -}}
{{ $image.prefix }}/{{ get $modules .service }}-service:{{ $image.tag | default .root.Chart.AppVersion }}
{{- end }}

{{/* A service's values over the defaults, as JSON. Not a merge, which would pass over 0 replicas. */}}
{{- define "dbadesk.own" -}}
{{- $own := deepCopy .root.Values.defaults -}}
{{- range $key, $value := get .root.Values.services .service -}}
{{- if eq $key "env" -}}
{{- $value = concat $own.env $value -}}
{{- end -}}
{{- $_ := set $own $key $value -}}
{{- end -}}
{{- toJson $own -}}
{{- end }}
