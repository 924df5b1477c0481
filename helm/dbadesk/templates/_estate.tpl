{{/* Helm reads the key of "rehearsal: {on: ...}" as the boolean true. */}}
{{- define "dbadesk.estate" -}}
{{- $estate := deepCopy .Values.estate -}}
{{- range $estate.environments -}}
{{- if and .rehearsal (hasKey .rehearsal "true") -}}
{{- $_ := set .rehearsal "on" (get .rehearsal "true") -}}
{{- $_ = unset .rehearsal "true" -}}
{{- end -}}
{{- end -}}
{{- toYaml $estate -}}
{{- end }}

{{- define "dbadesk.logsIn" -}}
{{- if has .service (list "executor" "verifier" "inventory") }}true{{ end -}}
{{- end }}

{{/* The ${NAME}s in the parts of the estate that one service reads, with spaces between. */}}
{{- define "dbadesk.estateVariables" -}}
{{- $estate := deepCopy .root.Values.estate -}}
{{- if not (include "dbadesk.logsIn" .) -}}
{{- range $instance := $estate.instances -}}
{{- $_ := unset $instance "url" -}}
{{- range $purpose, $login := $instance.logins -}}
{{- $_ := set $instance.logins $purpose (pick $login "user") -}}
{{- end -}}
{{- end -}}
{{- end -}}
{{- if ne .service "notifier" -}}
{{- range dig "alerts" "webhooks" list $estate -}}
{{- $_ := unset . "url" -}}
{{- $_ = unset . "secret" -}}
{{- end -}}
{{- end -}}
{{- range regexFindAll `\$\{\w+\}` (toJson $estate) -1 | uniq | sortAlpha }} {{ trimAll "${}" . }}{{ end -}}
{{- end }}
