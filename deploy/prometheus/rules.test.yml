# promtool test rules rules.test.yml
rule_files: [rules.yml]
evaluation_interval: 1m
tests:
  - name: a service is down only when its last replica is
    interval: 1m
    input_series:
      - {series: 'dbadesk_service_info{desk_service="intake", job="intake", instance="a"}', values: '1 stale'}
      - {series: 'dbadesk_service_info{desk_service="intake", job="intake", instance="b"}', values: '1x10'}
      - {series: 'dbadesk_service_info{desk_service="executor", job="executor", instance="a"}', values: '1 stale'}
      - {series: 'dbadesk_service_info{desk_service="verifier", job="verifier", instance="a"}', values: '1x10'}
      - {series: 'dbadesk_service_info{desk_service="notifier", job="notifier", instance="a"}', values: '1x10'}
      - {series: 'dbadesk_service_info{desk_service="inventory", job="inventory", instance="a"}', values: '1x10'}
    alert_rule_test:
      - eval_time: 2m
        alertname: DeskServiceDown
        exp_alerts: []
      - eval_time: 6m
        alertname: DeskServiceDown
        exp_alerts:
          - exp_labels: {severity: critical, desk_service: executor}
            exp_annotations: {summary: "No replica of executor can be scraped."}

  - name: a gauge that cannot be read is not taken for zero
    interval: 1m
    input_series:
      - {series: 'dbadesk_outbox_age_seconds{desk_service="intake"}', values: 'NaN NaN NaN NaN NaN NaN'}
      - {series: 'dbadesk_outbox_age_seconds{desk_service="executor"}', values: '0x5'}
      - {series: 'dbadesk_consumer_lag{desk_service="notifier", topic="t"}', values: 'NaN NaN NaN NaN NaN NaN'}
      - {series: 'dbadesk_consumer_lag{desk_service="intake", topic="t"}', values: '0x5'}
    alert_rule_test:
      - eval_time: 5m
        alertname: DeskPostgresUnreadable
        exp_alerts:
          - exp_labels: {severity: critical, desk_service: intake}
            exp_annotations: {summary: "intake cannot read PostgreSQL."}
      - eval_time: 5m
        alertname: DeskKafkaUnreadable
        exp_alerts:
          - exp_labels: {severity: critical, desk_service: notifier}
            exp_annotations: {summary: "notifier cannot read its offsets from Kafka."}

  - name: two replicas that share an outbox raise one alert
    interval: 1m
    input_series:
      - {series: 'dbadesk_outbox_age_seconds{desk_service="intake", instance="a"}', values: '0+60x10'}
      - {series: 'dbadesk_outbox_age_seconds{desk_service="intake", instance="b"}', values: '0+60x10'}
    alert_rule_test:
      - eval_time: 2m
        alertname: DeskOutboxStuck
        exp_alerts: []
      - eval_time: 6m
        alertname: DeskOutboxStuck
        exp_alerts:
          - exp_labels: {severity: critical, desk_service: intake}
            exp_annotations: {summary: "Events of intake are not reaching Kafka."}

  - name: one unread record is stuck, and a large lag that falls is not
    interval: 1m
    input_series:
      - {series: 'dbadesk_consumer_lag{desk_service="executor", topic="t"}', values: '1x20'}
      - {series: 'dbadesk_consumer_lag{desk_service="inventory", topic="t"}', values: '9000-100x20'}
    alert_rule_test:
      - eval_time: 15m
        alertname: DeskConsumerStuck
        exp_alerts:
          - exp_labels: {severity: critical, desk_service: executor, topic: t}
            exp_annotations: {summary: "executor is not catching up on t."}

  - name: a dead letter is told of for an hour, even one from before the first scrape
    interval: 1m
    input_series:
      - {series: 'dbadesk_service_info{desk_service="intake", job="intake", instance="a"}', values: '1x90'}
      - {series: 'dbadesk_service_info{desk_service="executor", job="executor", instance="a"}', values: '1x90'}
      - {series: 'dbadesk_service_info{desk_service="notifier", job="notifier", instance="a"}', values: '1x90'}
      - {series: 'dbadesk_dead_letters_total{job="intake", instance="a"}', values: '0 1x89'}
      - {series: 'dbadesk_dead_letters_total{job="executor", instance="a"}', values: '1x90'}
      - {series: 'dbadesk_dead_letters_total{job="notifier", instance="a"}', values: '0x90'}
    alert_rule_test:
      - eval_time: 5m
        alertname: DeskDeadLetters
        exp_alerts:
          - exp_labels: {severity: warning, desk_service: intake}
            exp_annotations: {summary: "intake set a record aside in the last hour."}
          - exp_labels: {severity: warning, desk_service: executor}
            exp_annotations: {summary: "executor set a record aside in the last hour."}
      - eval_time: 80m
        alertname: DeskDeadLetters
        exp_alerts: []

  - name: work that waits for a person or a worker
    interval: 1m
    input_series:
      - {series: 'dbadesk_requests_open{status="needs-attention"}', values: '0x9 1x10'}
      - {series: 'dbadesk_requests_open{status="queued"}', values: '3x20'}
      - {series: 'dbadesk_queue_age_seconds{desk_service="verifier"}', values: '3000+60x20'}
      - {series: 'dbadesk_followups_failing', values: '0x9 1x10'}
    alert_rule_test:
      - eval_time: 9m
        alertname: DeskRequestNeedsAttention
        exp_alerts: []
      - eval_time: 9m
        alertname: DeskQueueSlow
        exp_alerts: []
      - eval_time: 9m
        alertname: DeskFollowUpFailing
        exp_alerts: []
      - eval_time: 18m
        alertname: DeskRequestNeedsAttention
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: "A request has a step in doubt, and waits for a person."}
      - eval_time: 18m
        alertname: DeskQueueSlow
        exp_alerts:
          - exp_labels: {severity: warning, desk_service: verifier}
            exp_annotations: {summary: "A request has waited over an hour for the verifier."}
      - eval_time: 18m
        alertname: DeskFollowUpFailing
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: "Paused jobs or expired access cannot be put back."}

  - name: mail that waits and is then given up
    interval: 1m
    input_series:
      - {series: 'dbadesk_mail_backlog_age_seconds', values: '0+60x25'}
      - {series: 'dbadesk_mail_failed_total', values: '0x20 1x5'}
    alert_rule_test:
      - eval_time: 15m
        alertname: DeskMailStuck
        exp_alerts: []
      - eval_time: 15m
        alertname: DeskMailLost
        exp_alerts: []
      - eval_time: 25m
        alertname: DeskMailStuck
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "A mail has waited over 15 minutes."}
      - eval_time: 25m
        alertname: DeskMailLost
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "A mail was given up in the last hour."}

  - name: an acknowledged finding is quiet
    interval: 1m
    input_series:
      - {series: 'dbadesk_findings_open{check="unreachable", environment="prod", severity="urgent", acknowledged="false"}', values: '1x20'}
      - {series: 'dbadesk_findings_open{check="backup-overdue", environment="prod", severity="urgent", acknowledged="true"}', values: '1x20'}
    alert_rule_test:
      - eval_time: 20m
        alertname: DeskUrgentFindings
        exp_alerts:
          - exp_labels: {severity: warning, check: unreachable, environment: prod}
            exp_annotations: {summary: "Nobody has acknowledged an urgent unreachable finding in prod."}

  - name: only production is at risk
    interval: 1m
    input_series:
      - {series: 'dbadesk_databases{server="prod-1", production="true", status="at-risk"}', values: '2x20'}
      - {series: 'dbadesk_databases{server="prod-2", production="true", status="at-risk"}', values: '0x20'}
      - {series: 'dbadesk_databases{server="qa-1", production="false", status="at-risk"}', values: '2x20'}
    alert_rule_test:
      - eval_time: 20m
        alertname: DeskDatabaseAtRisk
        exp_alerts:
          - exp_labels: {severity: critical, server: prod-1}
            exp_annotations: {summary: "prod-1 has databases whose backups are overdue or broken."}
      - eval_time: 20m
        alertname: DeskRecoverabilityMissing
        exp_alerts: []

  - name: a database that was never proved is overdue
    interval: 5m
    input_series:
      - {series: 'dbadesk_last_proved_restore_age_seconds{server="never", database="Shop"}', values: 'Inf Inf Inf Inf Inf Inf Inf Inf Inf Inf Inf Inf Inf Inf'}
      - {series: 'dbadesk_proved_within_seconds{server="never", database="Shop"}', values: '1000x13'}
      - {series: 'dbadesk_backup_history_age_seconds{server="never", production="true"}', values: '60x13'}
      - {series: 'dbadesk_last_proved_restore_age_seconds{server="old", database="Shop"}', values: '2000x13'}
      - {series: 'dbadesk_proved_within_seconds{server="old", database="Shop"}', values: '1000x13'}
      - {series: 'dbadesk_backup_history_age_seconds{server="old", production="true"}', values: '60x13'}
      - {series: 'dbadesk_last_proved_restore_age_seconds{server="fresh", database="Shop"}', values: '10x13'}
      - {series: 'dbadesk_proved_within_seconds{server="fresh", database="Shop"}', values: '1000x13'}
      - {series: 'dbadesk_backup_history_age_seconds{server="fresh", production="true"}', values: '60x13'}
      - {series: 'dbadesk_last_proved_restore_age_seconds{server="qa-1", database="Shop"}', values: 'Inf Inf Inf Inf Inf Inf Inf Inf Inf Inf Inf Inf Inf Inf'}
      - {series: 'dbadesk_proved_within_seconds{server="qa-1", database="Shop"}', values: '1000x13'}
      - {series: 'dbadesk_backup_history_age_seconds{server="qa-1", production="false"}', values: '60x13'}
    alert_rule_test:
      - eval_time: 65m
        alertname: DeskProofOverdue
        exp_alerts:
          - exp_labels: {severity: warning, server: never}
            exp_annotations: {summary: "never has databases with no recent proved restore."}
          - exp_labels: {severity: warning, server: old}
            exp_annotations: {summary: "old has databases with no recent proved restore."}

  - name: a restore that passed is no alert
    interval: 1m
    input_series:
      - {series: 'dbadesk_restores_total{outcome="passed"}', values: '0 1x5'}
      - {series: 'dbadesk_restores_total{outcome="corrupt"}', values: '0 1x5'}
    alert_rule_test:
      - eval_time: 5m
        alertname: DeskRestoreFailed
        exp_alerts:
          - exp_labels: {severity: warning, outcome: corrupt}
            exp_annotations: {summary: "A restore ended as corrupt in the last hour."}

  - name: a server that was never read is unknown
    interval: 5m
    input_series:
      - {series: 'dbadesk_backup_history_age_seconds{server="never", production="true"}', values: 'Inf Inf Inf Inf Inf Inf Inf Inf'}
      - {series: 'dbadesk_backup_history_age_seconds{server="read", production="true"}', values: '60x7'}
      - {series: 'dbadesk_databases{server="lost", production="true", status="unknown"}', values: '1x7'}
    alert_rule_test:
      - eval_time: 35m
        alertname: DeskRecoverabilityUnknown
        exp_alerts:
          - exp_labels: {severity: warning, server: never}
            exp_annotations: {summary: "The desk cannot tell whether the backups of never would restore."}
          - exp_labels: {severity: warning, server: lost}
            exp_annotations: {summary: "The desk cannot tell whether the backups of lost would restore."}

  - name: no recoverability at all is not health
    interval: 1m
    input_series:
      - {series: 'dbadesk_service_info{desk_service="inventory", job="inventory", instance="a"}', values: '1x20'}
    alert_rule_test:
      - eval_time: 20m
        alertname: DeskRecoverabilityMissing
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "Inventory reports no recoverability, so the other alerts on backups are blind."}
