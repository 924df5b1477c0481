# docs/monitoring.md says what to do about each alert.
# Every replica reports the same gauges, so they take max. Counters are each replica's own, and take sum.
groups:
  - name: dbadesk-operations
    rules:
      - alert: DeskServiceDown
        expr: >-
          absent(dbadesk_service_info{desk_service="intake"})
          or absent(dbadesk_service_info{desk_service="executor"})
          or absent(dbadesk_service_info{desk_service="verifier"})
          or absent(dbadesk_service_info{desk_service="notifier"})
          or absent(dbadesk_service_info{desk_service="inventory"})
        for: 3m
        labels: {severity: critical}
        annotations:
          summary: "No replica of {{ $labels.desk_service }} can be scraped."

      # Only NaN differs from itself.
      - alert: DeskPostgresUnreadable
        expr: count by (desk_service) (dbadesk_outbox_age_seconds != dbadesk_outbox_age_seconds)
        for: 3m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.desk_service }} cannot read PostgreSQL."

      - alert: DeskKafkaUnreadable
        expr: count by (desk_service) (dbadesk_consumer_lag != dbadesk_consumer_lag)
        for: 3m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.desk_service }} cannot read its offsets from Kafka."

      - alert: DeskOutboxStuck
        expr: max by (desk_service) (dbadesk_outbox_age_seconds) > 120
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "Events of {{ $labels.desk_service }} are not reaching Kafka."

      # One unread request matters, so this asks whether the lag ever falls, not how large it is.
      - alert: DeskConsumerStuck
        expr: max by (desk_service, topic) (dbadesk_consumer_lag > 0 and resets(dbadesk_consumer_lag[5m]) == 0)
        for: 10m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.desk_service }} is not catching up on {{ $labels.topic }}."

      # The second half sees a record that a new replica set aside before its first scrape.
      - alert: DeskDeadLetters
        expr: >-
          sum by (desk_service) (
            (increase(dbadesk_dead_letters_total[1h]) > 0
             or (dbadesk_dead_letters_total > 0 unless last_over_time(dbadesk_dead_letters_total[1d] offset 1h)))
            * on (job, instance) group_left (desk_service) dbadesk_service_info)
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.desk_service }} set a record aside in the last hour."

      - alert: DeskRequestNeedsAttention
        expr: max(dbadesk_requests_open{status="needs-attention"}) > 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "A request has a step in doubt, and waits for a person."

      - alert: DeskQueueSlow
        expr: max by (desk_service) (dbadesk_queue_age_seconds) > 3600
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "A request has waited over an hour for the {{ $labels.desk_service }}."

      - alert: DeskFollowUpFailing
        expr: max(dbadesk_followups_failing) > 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "Paused jobs or expired access cannot be put back."

      - alert: DeskMailStuck
        expr: max(dbadesk_mail_backlog_age_seconds) > 900
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "A mail has waited over 15 minutes."

      - alert: DeskMailLost
        expr: sum(increase(dbadesk_mail_failed_total[1h])) > 0
        labels: {severity: warning}
        annotations:
          summary: "A mail was given up in the last hour."

      - alert: DeskUrgentFindings
        expr: max by (check, environment) (dbadesk_findings_open{severity="urgent", acknowledged="false"}) > 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "Nobody has acknowledged an urgent {{ $labels.check }} finding in {{ $labels.environment }}."

  - name: dbadesk-recoverability
    rules:
      - alert: DeskDatabaseAtRisk
        expr: max by (server) (dbadesk_databases{production="true", status="at-risk"}) > 0
        for: 15m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.server }} has databases whose backups are overdue or broken."

      # A database that was never proved is infinitely old, and so counts.
      - alert: DeskProofOverdue
        expr: >-
          count by (server) (
            max by (server, database) (dbadesk_last_proved_restore_age_seconds > dbadesk_proved_within_seconds))
          and on (server) dbadesk_backup_history_age_seconds{production="true"}
        for: 1h
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.server }} has databases with no recent proved restore."

      - alert: DeskRestoreFailed
        expr: >-
          sum by (outcome) (
            increase(dbadesk_restores_total{outcome=~"corrupt|check-failed|restore-failed|no-usable-backup"}[1h])) > 0
        labels: {severity: warning}
        annotations:
          summary: "A restore ended as {{ $labels.outcome }} in the last hour."

      - alert: DeskRecoverabilityUnknown
        expr: >-
          max by (server) (dbadesk_databases{production="true", status="unknown"}) > 0
          or max by (server) (dbadesk_backup_history_age_seconds{production="true"}) == +Inf
        for: 30m
        labels: {severity: warning}
        annotations:
          summary: "The desk cannot tell whether the backups of {{ $labels.server }} would restore."

      - alert: DeskRecoverabilityMissing
        expr: absent(dbadesk_databases)
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "Inventory reports no recoverability, so the other alerts on backups are blind."
