{{/* One service's volumes, each with its mount, as YAML under the key mounts. */}}
{{- define "dbadesk.mounts" -}}
{{- $values := .root.Values -}}
{{- $fullname := include "dbadesk.fullname" .root -}}
mounts:
  - mount: {name: scratch, mountPath: /tmp}
    volume: {emptyDir: {sizeLimit: {{ quote .own.scratchSize }}}}
  - mount: {name: artifacts, mountPath: /var/lib/dbadesk/artifacts}
    volume: {persistentVolumeClaim: {claimName: {{ $values.artifacts.existingClaim | default (print $fullname "-artifacts") | quote }}}}
  - mount: {name: estate, mountPath: /etc/dbadesk/estate, readOnly: true}
    volume: {configMap: {name: {{ $fullname }}-estate}}
  - mount: {name: tokens, mountPath: /etc/dbadesk/tokens, readOnly: true}
    volume: {secret: {secretName: {{ quote $values.tokensSecret }}, items: [{key: tokens.yaml, path: tokens.yaml}]}}
  {{- /* Only the certificate: such a Secret often holds the authority's key too. */}}
  {{- range $name, $secret := dict "kafka-ca" $values.kafka.tls.caSecret "postgresql-ca" $values.postgresql.caSecret }}
  {{- if $secret }}
  - mount: {name: {{ $name }}, mountPath: /etc/dbadesk/{{ $name }}, readOnly: true}
    volume: {secret: {secretName: {{ quote $secret }}, items: [{key: ca.crt, path: ca.crt}]}}
  {{- end }}
  {{- end }}
  {{- if and (eq .service "inventory") $values.customChecks }}
  - mount: {name: checks, mountPath: /etc/dbadesk/checks, readOnly: true}
    volume: {configMap: {name: {{ $fullname }}-checks}}
  {{- end }}
  {{- /* Named for their source: a pod that lists one claim as two volumes may never start. */}}
  {{- if has .service (list "intake" "inventory") }}
  {{- range $values.scriptShares }}
  - mount: {{ merge (dict "name" (include "dbadesk.shareName" .volume) "readOnly" true) (omit . "volume") | toJson }}
    volume: {{ toJson .volume }}
  {{- end }}
  {{- end }}
  {{- if eq .service "intake" }}
  {{- with $values.dropFolder }}
  - mount: {{ merge (dict "name" (include "dbadesk.shareName" .volume) "mountPath" "/var/lib/dbadesk/drop") (omit . "volume") | toJson }}
    volume: {{ toJson .volume }}
  {{- end }}
  {{- end }}
{{- end }}

{{- define "dbadesk.shareName" -}}
share-{{ toJson . | sha256sum | trunc 8 }}
{{- end }}
