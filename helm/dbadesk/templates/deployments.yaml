{{- range $service, $_ := .Values.services }}
{{- $context := dict "root" $ "service" $service }}
{{- $own := include "dbadesk.own" $context | fromJson }}
{{- $_ := set $context "own" $own }}
{{- $volumes := list }}
{{- $mounts := list }}
{{- range (include "dbadesk.mounts" $context | fromYaml).mounts }}
{{- $volumes = append $volumes (set .volume "name" .mount.name) | uniq }}
{{- $mounts = append $mounts .mount }}
{{- end }}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  {{- include "dbadesk.serviceMetadata" $context | nindent 2 }}
spec:
  replicas: {{ int $own.replicas }}
  strategy:
    rollingUpdate: {maxUnavailable: 0, maxSurge: 1}
  selector:
    matchLabels:
      {{- include "dbadesk.serviceSelector" $context | nindent 6 }}
  template:
    metadata:
      labels:
        {{- merge (include "dbadesk.serviceSelector" $context | fromYaml) $own.podLabels | toYaml | nindent 8 }}
      annotations:
        {{- /* The estate is read at start-up only. */}}
        {{- merge (dict "checksum/estate" (include "dbadesk.estate" $ | sha256sum)) $own.podAnnotations | toYaml | nindent 8 }}
    spec:
      serviceAccountName: {{ include "dbadesk.fullname" $ }}
      automountServiceAccountToken: false
      {{- /* A Service named kafka would add KAFKA_* variables, which reach the clients. */}}
      enableServiceLinks: false
      {{- /* Beyond the step: the pause before SIGTERM, and sending the last events. */}}
      terminationGracePeriodSeconds: {{ add (int $own.handoverSeconds) 45 }}
      securityContext:
        {{- toYaml $.Values.podSecurityContext | nindent 8 }}
      {{- with $.Values.image.pullSecrets }}
      imagePullSecrets:
        {{- range . }}
        - name: {{ quote . }}
        {{- end }}
      {{- end }}
      {{- range $key, $value := pick $own "nodeSelector" "tolerations" "affinity" "priorityClassName" }}
      {{- if $value }}
      {{ $key }}: {{ toJson $value }}
      {{- end }}
      {{- end }}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              {{- include "dbadesk.serviceSelector" $context | nindent 14 }}
      containers:
        - name: {{ $service }}
          image: {{ include "dbadesk.image" $context | quote }}
          imagePullPolicy: {{ $.Values.image.pullPolicy }}
          ports:
            - {name: http, containerPort: 8080}
          env:
            {{- include "dbadesk.env" $context | trim | nindent 12 }}
          startupProbe:
            httpGet: {path: /q/health/started, port: http}
            periodSeconds: 3
            timeoutSeconds: 3
            failureThreshold: 200
          readinessProbe:
            httpGet: {path: /q/health/ready, port: http}
            periodSeconds: 10
            timeoutSeconds: 5
          {{- /* Patient, because a restart can leave a script in doubt. */}}
          livenessProbe:
            httpGet: {path: /q/health/live, port: http}
            periodSeconds: 20
            timeoutSeconds: 10
            failureThreshold: 6
          {{- /* Calls go on arriving until every node has dropped the pod's address. */}}
          lifecycle:
            preStop:
              exec: {command: [sleep, "5"]}
          resources:
            {{- toYaml $own.resources | nindent 12 }}
          securityContext:
            {{- toYaml $.Values.securityContext | nindent 12 }}
          volumeMounts:
            {{- concat $mounts $own.volumeMounts | toYaml | nindent 12 }}
      volumes:
        {{- concat $volumes $own.volumes | toYaml | nindent 8 }}
{{- end }}
