# promtool test rules alerts.test.yml
rule_files: [alerts.yml]
evaluation_interval: 30s

tests:
  - name: a server stops answering
    interval: 1m
    input_series:
      - series: 'up{job="legwork", unit="u", instance="a"}'
        values: 1 1 0x5
      - series: 'up{job="legwork", unit="u", instance="b"}'
        values: 1x7
    alert_rule_test:
      - { eval_time: 1m, alertname: LegworkServerDown, exp_alerts: [] }
      - eval_time: 3m
        alertname: LegworkServerDown
        exp_alerts:
          - exp_labels: { severity: warning, job: legwork, unit: u, instance: a }
            exp_annotations: { summary: "a does not answer" }

  - name: a server drops out of service discovery
    interval: 1m
    input_series:
      - series: 'up{job="legwork", unit="u", instance="a"}'
        values: 1 1 stale
    alert_rule_test:
      - eval_time: 3m
        alertname: LegworkServerDown
        exp_alerts:
          - exp_labels: { severity: warning, job: legwork, unit: u, instance: a }
            exp_annotations: { summary: "a does not answer" }

  - name: a standby takes over, and nothing takes its place
    interval: 1m
    input_series:
      - series: 'up{job="legwork", unit="u", instance="b"}'
        values: 1x10
      - series: 'legwork_role{job="legwork", unit="u", instance="a", role="leader"}'
        values: 1 1 stale
      - series: 'legwork_role{job="legwork", unit="u", instance="b", role="leader"}'
        values: 0 0 1x8
      - series: 'legwork_role{job="legwork", unit="u", instance="b", role="standby"}'
        values: 1 1 0x8
      - series: 'legwork_role{job="legwork", unit="other", instance="c", role="standby"}'
        values: 1x10
    alert_rule_test:
      - { eval_time: 3m, alertname: LegworkNoLeader, exp_alerts: [] }
      - { eval_time: 3m, alertname: LegworkTwoLeaders, exp_alerts: [] }
      - { eval_time: 3m, alertname: LegworkNoStandby, exp_alerts: [] }
      - eval_time: 5m
        alertname: LegworkNoStandby
        exp_alerts:
          - exp_labels: { severity: warning, unit: u }
            exp_annotations: { summary: "u has lost its standby" }

  - name: one unit loses its only server
    interval: 1m
    input_series:
      - series: 'up{job="legwork", unit="u", instance="a"}'
        values: 1 1 0x5
      - series: 'legwork_role{job="legwork", unit="u", instance="a", role="leader"}'
        values: 1 1 stale
      - series: 'legwork_role{job="legwork", unit="u", instance="a", role="standby"}'
        values: 0 0 stale
      - series: 'up{job="legwork", unit="other", instance="c"}'
        values: 1x7
      - series: 'legwork_role{job="legwork", unit="other", instance="c", role="leader"}'
        values: 1x7
    alert_rule_test:
      - { eval_time: 1m, alertname: LegworkNoLeader, exp_alerts: [] }
      - eval_time: 3m
        alertname: LegworkNoLeader
        exp_alerts:
          - exp_labels: { severity: critical, unit: u }
            exp_annotations: { summary: "No server is trading u" }
      - { eval_time: 3m, alertname: LegworkTwoLeaders, exp_alerts: [] }
      - { eval_time: 6m, alertname: LegworkNoStandby, exp_alerts: [] }

  - name: two servers lead one unit
    interval: 1m
    input_series:
      - series: 'legwork_role{job="legwork", unit="u", instance="a", role="leader"}'
        values: 1x5
      - series: 'legwork_role{job="legwork", unit="u", instance="b", role="leader"}'
        values: 1x5
    alert_rule_test:
      - eval_time: 1m
        alertname: LegworkTwoLeaders
        exp_alerts:
          - exp_labels: { severity: critical, unit: u }
            exp_annotations: { summary: "2 servers claim to lead u" }

  - name: a follower catches up from one burst, and not from the next
    interval: 1m
    input_series:
      - series: 'legwork_replication_lag_messages{job="legwork", unit="u", instance="a"}'
        values: 0 5000 0 2000x3
    alert_rule_test:
      - { eval_time: 1m, alertname: LegworkReplicationLag, exp_alerts: [] }
      - eval_time: 5m
        alertname: LegworkReplicationLag
        exp_alerts:
          - exp_labels: { severity: warning, job: legwork, unit: u, instance: a }
            exp_annotations: { summary: "a is 2000 messages behind the journal" }

  - name: the journal and Redis go and return
    interval: 1m
    input_series:
      - series: 'legwork_journal_up{job="legwork", unit="u", instance="a"}'
        values: 1 0 0 1
      - series: 'legwork_quota_store_up{job="legwork", unit="u", instance="a"}'
        values: 1 0 0 1
    alert_rule_test:
      - eval_time: 2m
        alertname: LegworkJournalDown
        exp_alerts:
          - exp_labels: { severity: critical, job: legwork, unit: u, instance: a }
            exp_annotations: { summary: "a cannot reach its journal" }
      - eval_time: 2m
        alertname: LegworkQuotaStoreDown
        exp_alerts:
          - exp_labels: { severity: warning, job: legwork, unit: u, instance: a }
            exp_annotations: { summary: "a cannot reach Redis, so no option spread can be created" }
      - { eval_time: 3m, alertname: LegworkJournalDown, exp_alerts: [] }
      - { eval_time: 3m, alertname: LegworkQuotaStoreDown, exp_alerts: [] }

  - name: a tenth of the appends and replies turn slow
    interval: 1m
    input_series:
      - series: 'legwork_journal_sync_duration_seconds_bucket{job="legwork", unit="u", instance="a", le="0.005"}'
        values: 0+600x10 6540+540x20
      - series: 'legwork_journal_sync_duration_seconds_bucket{job="legwork", unit="u", instance="a", le="0.1"}'
        values: 0+600x31
      - series: 'legwork_journal_sync_duration_seconds_bucket{job="legwork", unit="u", instance="a", le="+Inf"}'
        values: 0+600x31
      - series: 'legwork_request_duration_seconds_bucket{job="legwork", unit="u", instance="a", le="0.005"}'
        values: 0+600x10 6540+540x20
      - series: 'legwork_request_duration_seconds_bucket{job="legwork", unit="u", instance="a", le="0.5"}'
        values: 0+600x31
      - series: 'legwork_request_duration_seconds_bucket{job="legwork", unit="u", instance="a", le="+Inf"}'
        values: 0+600x31
    alert_rule_test:
      - { eval_time: 10m, alertname: LegworkSlowJournal, exp_alerts: [] }
      - { eval_time: 10m, alertname: LegworkSlowReplies, exp_alerts: [] }
      - eval_time: 20m
        alertname: LegworkSlowJournal
        exp_alerts:
          - exp_labels: { severity: warning, job: legwork, unit: u, instance: a }
            exp_annotations: { summary: "1% of the journal's appends on a take over 25 ms" }
      - eval_time: 20m
        alertname: LegworkSlowReplies
        exp_alerts:
          - exp_labels: { severity: warning, job: legwork, unit: u, instance: a }
            exp_annotations: { summary: "1% of the replies of a take over 100 ms" }

  - name: a snapshot fails
    interval: 1m
    input_series:
      - series: 'legwork_snapshots_total{job="legwork", unit="u", instance="a", outcome="written"}'
        values: 0+1x6
      - series: 'legwork_snapshots_total{job="legwork", unit="u", instance="a", outcome="failed"}'
        values: 0x4 1 1
    alert_rule_test:
      - { eval_time: 4m, alertname: LegworkSnapshotFailed, exp_alerts: [] }
      - eval_time: 6m
        alertname: LegworkSnapshotFailed
        exp_alerts:
          - exp_labels: { severity: warning, job: legwork, unit: u, instance: a, outcome: failed }
            exp_annotations: { summary: "a could not write a snapshot" }

  - name: the log's disk fills
    interval: 1m
    input_series:
      - series: 'legwork_log_lines_dropped_total{job="legwork", unit="u", instance="a"}'
        values: 0x4 3x15
    alert_rule_test:
      - { eval_time: 4m, alertname: LegworkLogDropped, exp_alerts: [] }
      - eval_time: 6m
        alertname: LegworkLogDropped
        exp_alerts:
          - exp_labels: { severity: warning, job: legwork, unit: u, instance: a }
            exp_annotations: { summary: "a is dropping lines of its log" }
      - { eval_time: 18m, alertname: LegworkLogDropped, exp_alerts: [] }

  - name: rejects for two reasons add up
    interval: 1m
    input_series:
      - series: 'legwork_rejects_total{job="legwork", unit="u", instance="a", reason="TICK"}'
        values: 0+1800x31
      - series: 'legwork_rejects_total{job="legwork", unit="u", instance="a", reason="RATE_LIMIT"}'
        values: 0x15 1800+1800x15
    alert_rule_test:
      - { eval_time: 15m, alertname: LegworkManyRejects, exp_alerts: [] }
      - eval_time: 30m
        alertname: LegworkManyRejects
        exp_alerts:
          - exp_labels: { severity: warning, job: legwork, unit: u, instance: a }
            exp_annotations: { summary: "a rejects over 50 requests and quotes a second" }

  - name: clients are logged out once, then again and again
    interval: 1m
    input_series:
      - series: 'legwork_logouts_total{job="legwork", unit="u", instance="a", reason="SLOW_READER"}'
        values: 0 1x9 3+2x10
      - series: 'legwork_logouts_total{job="legwork", unit="u", instance="a", reason="BAD_CREDENTIALS"}'
        values: 0 1x9 6+5x10
      - series: 'legwork_logouts_total{job="legwork", unit="u", instance="a", reason="REQUESTED"}'
        values: 0+100x21
    alert_rule_test:
      - { eval_time: 10m, alertname: LegworkSlowReaders, exp_alerts: [] }
      - { eval_time: 10m, alertname: LegworkFailedLogins, exp_alerts: [] }
      - eval_time: 20m
        alertname: LegworkSlowReaders
        exp_alerts:
          - exp_labels: { severity: warning, job: legwork, unit: u, instance: a, reason: SLOW_READER }
            exp_annotations: { summary: "a keeps disconnecting clients that fall behind" }
      - eval_time: 20m
        alertname: LegworkFailedLogins
        exp_alerts:
          - exp_labels: { severity: warning, job: legwork, unit: u, instance: a, reason: BAD_CREDENTIALS }
            exp_annotations: { summary: "a keeps refusing wrong secrets" }

  - name: a contract is halted, and later a product is resumed and not opened
    interval: 1m
    input_series:
      - series: 'legwork_product_halted{job="legwork", unit="u", instance="a", product="VX"}'
        values: 0 0 0 0 1 1
      - series: 'legwork_halted_instruments{job="legwork", unit="u", instance="a", product="VX"}'
        values: 0 3 3 0 0 0
    alert_rule_test:
      - { eval_time: 0m, alertname: LegworkHalted, exp_alerts: [] }
      - eval_time: 2m
        alertname: LegworkHalted
        exp_alerts: &halted
          - exp_labels: { severity: warning, job: legwork, unit: u, product: VX }
            exp_annotations: { summary: "trading is halted in VX" }
      - { eval_time: 3m, alertname: LegworkHalted, exp_alerts: [] }
      - { eval_time: 5m, alertname: LegworkHalted, exp_alerts: *halted }
