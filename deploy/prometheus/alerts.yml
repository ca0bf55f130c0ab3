# docs/operations.md says what each alert means and what to do.
groups:
  - name: legwork-roles
    rules:
      # Service discovery drops a server that has gone, so these two look back for those that should be there.
      - alert: LegworkServerDown
        expr: max_over_time(up{job="legwork"}[1h]) unless up{job="legwork"} == 1
        for: 30s
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.instance }} does not answer"

      - alert: LegworkNoLeader
        expr: |
          count by (unit) (max_over_time(up{job="legwork"}[1d]))
            unless on (unit) legwork_role{role="leader"} == 1
        for: 15s
        labels: { severity: critical }
        annotations:
          summary: "No server is trading {{ $labels.unit }}"

      - alert: LegworkTwoLeaders
        expr: sum by (unit) (legwork_role{role="leader"}) > 1
        for: 30s
        labels: { severity: critical }
        annotations:
          summary: "{{ $value }} servers claim to lead {{ $labels.unit }}"

      - alert: LegworkNoStandby
        expr: |
          max by (unit) (max_over_time(legwork_role{role="standby"}[1d])) == 1
            unless on (unit) legwork_role{role="standby"} == 1
        for: 2m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.unit }} has lost its standby"

      - alert: LegworkReplicationLag
        expr: legwork_replication_lag_messages > 1000
        for: 1m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.instance }} is {{ $value }} messages behind the journal"

  - name: legwork-storage
    rules:
      - alert: LegworkJournalDown
        expr: legwork_journal_up == 0
        for: 10s
        labels: { severity: critical }
        annotations:
          summary: "{{ $labels.instance }} cannot reach its journal"

      - alert: LegworkSlowJournal
        expr: histogram_quantile(0.99, rate(legwork_journal_sync_duration_seconds_bucket[5m])) > 0.025
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: "1% of the journal's appends on {{ $labels.instance }} take over 25 ms"

      - alert: LegworkSnapshotFailed
        expr: increase(legwork_snapshots_total{outcome="failed"}[1h]) > 0
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.instance }} could not write a snapshot"

      - alert: LegworkLogDropped
        expr: increase(legwork_log_lines_dropped_total[10m]) > 0
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.instance }} is dropping lines of its log"

      - alert: LegworkQuotaStoreDown
        expr: legwork_quota_store_up == 0
        for: 30s
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.instance }} cannot reach Redis, so no option spread can be created"

  - name: legwork-clients
    rules:
      - alert: LegworkSlowReplies
        expr: histogram_quantile(0.99, rate(legwork_request_duration_seconds_bucket[5m])) > 0.1
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: "1% of the replies of {{ $labels.instance }} take over 100 ms"

      - alert: LegworkManyRejects
        expr: sum without (reason) (rate(legwork_rejects_total[5m])) > 50
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.instance }} rejects over 50 requests and quotes a second"

      - alert: LegworkHalted
        expr: max by (job, unit, product) (legwork_product_halted + legwork_halted_instruments) > 0
        labels: { severity: warning }
        annotations:
          summary: "trading is halted in {{ $labels.product }}"

      - alert: LegworkSlowReaders
        expr: increase(legwork_logouts_total{reason="SLOW_READER"}[10m]) > 5
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.instance }} keeps disconnecting clients that fall behind"

      - alert: LegworkFailedLogins
        expr: increase(legwork_logouts_total{reason="BAD_CREDENTIALS"}[10m]) > 20
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.instance }} keeps refusing wrong secrets"
