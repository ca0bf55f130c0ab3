# The servers of docker-compose.yml. The alerts and the dashboard need the job's name, and on each target a `unit`
# label that is the same for all the servers of one journal: a leader, its standby and their relays.
global:
  scrape_interval: 5s
  evaluation_interval: 5s

rule_files:
  - alerts.yml

scrape_configs:
  - job_name: legwork
    static_configs:
      - targets: [exchange:7080]
        labels: { unit: single }
    # These names resolve only while the cluster profile runs.
    dns_sd_configs:
      - names: [leader, standby, relay]
        type: A
        port: 7080
        refresh_interval: 15s
    relabel_configs:
      - { source_labels: [__meta_dns_name], regex: (.+), target_label: instance, replacement: "$1:7080" }
      - { source_labels: [__meta_dns_name], regex: .+, target_label: unit, replacement: cluster }
