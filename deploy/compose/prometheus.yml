global:
  scrape_interval: 15s
  evaluation_interval: 15s
rule_files: [rules.yml]
scrape_configs:
  - job_name: dbadesk
    metrics_path: /q/metrics
    authorization: {credentials_file: metrics-token}
    static_configs:
      - {targets: ["intake:8080"], labels: {job: dbadesk-intake}}
      - {targets: ["executor:8080"], labels: {job: dbadesk-executor}}
      - {targets: ["verifier:8080"], labels: {job: dbadesk-verifier}}
      - {targets: ["notifier:8080"], labels: {job: dbadesk-notifier}}
      - {targets: ["inventory:8080"], labels: {job: dbadesk-inventory}}
