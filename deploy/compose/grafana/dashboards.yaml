apiVersion: 1
providers:
  - name: dbadesk
    folder: DBA Desk
    type: file
    options: {path: /etc/grafana/dashboards}
