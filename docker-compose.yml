# docker compose up                      the exchange, Redis, Prometheus and Grafana
# docker compose --profile cluster up    also a second venue on three NATS nodes, with a standby and a relay
# Ports are published on the host's loopback only. docs/operations.md has the rest.
name: legwork

x-legwork: &legwork
  build: .
  volumes: ["venue:/venue"]
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]

x-server: &server
  <<: *legwork
  environment:
    REDIS_URL: redis://redis:6379
  depends_on:
    init: { condition: service_completed_successfully }
    redis: { condition: service_started }
  restart: unless-stopped
  # A clean stop writes a snapshot.
  stop_grace_period: 1m

x-cluster-server: &cluster-server
  <<: *server
  profiles: [cluster]
  depends_on:
    init: { condition: service_completed_successfully }
    redis: { condition: service_started }
    nats1: { condition: service_started }
    nats2: { condition: service_started }
    nats3: { condition: service_started }
  # Its journal is on NATS, so it writes nothing to --data. The venue file's own folder has the journal of `exchange`.
  command: serve --host 0.0.0.0 --data cluster --journal nats://nats1:4222,nats://nats2:4222,nats://nats3:4222

x-nats: &nats # Before 2.12, a node that returns with an empty disk can cost acknowledged orders.
  image: nats:2.15.1-alpine
  profiles: [cluster]
  restart: unless-stopped

services:
  init:
    <<: *legwork
    entrypoint: [sh, /app/deploy/docker/first-start.sh]
    healthcheck: { disable: true }

  exchange:
    <<: *server
    command: serve --host 0.0.0.0
    ports: ["127.0.0.1:7001:7001", "127.0.0.1:7002:7002", "127.0.0.1:7003:7003", "127.0.0.1:7080:7080"]

  # It keeps nothing on disk: the exchange restores the counts from its journal.
  redis:
    image: redis:7-alpine
    command: [redis-server, --save, "", --appendonly, "no"]
    restart: unless-stopped

  prometheus:
    image: prom/prometheus:v3.5.0
    volumes: ["./deploy/prometheus:/etc/prometheus:ro", "prometheus:/prometheus"]
    ports: ["127.0.0.1:9090:9090"]
    restart: unless-stopped

  # It has no account, and so no password: anyone on the host may look, and no one may edit.
  grafana:
    image: grafana/grafana:12.1.0
    environment:
      GF_SECURITY_DISABLE_INITIAL_ADMIN_CREATION: "true"
      GF_AUTH_ANONYMOUS_ENABLED: "true"
      GF_AUTH_ANONYMOUS_ORG_ROLE: Viewer
      GF_AUTH_DISABLE_LOGIN_FORM: "true"
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/legwork.json
    volumes:
      - ./deploy/grafana/provisioning:/etc/grafana/provisioning:ro
      - ./deploy/grafana/dashboards:/etc/grafana/dashboards:ro
    ports: ["127.0.0.1:3000:3000"]
    depends_on: [prometheus]
    restart: unless-stopped

  nats1:
    <<: *nats
    command: nats-server --config /etc/nats/legwork.conf --name nats1
    volumes: ["./deploy/docker/nats.conf:/etc/nats/legwork.conf:ro", "nats1:/data"]
  nats2:
    <<: *nats
    command: nats-server --config /etc/nats/legwork.conf --name nats2
    volumes: ["./deploy/docker/nats.conf:/etc/nats/legwork.conf:ro", "nats2:/data"]
  nats3:
    <<: *nats
    command: nats-server --config /etc/nats/legwork.conf --name nats3
    volumes: ["./deploy/docker/nats.conf:/etc/nats/legwork.conf:ro", "nats3:/data"]

  # These two are alike. Whichever is first leads, and after a failover they have changed places.
  leader:
    <<: *cluster-server
    ports: ["127.0.0.1:7101:7001", "127.0.0.1:7102:7002", "127.0.0.1:7103:7003", "127.0.0.1:7180:7080"]
  standby:
    <<: *cluster-server
    ports: ["127.0.0.1:7201:7001", "127.0.0.1:7202:7002", "127.0.0.1:7203:7003", "127.0.0.1:7280:7080"]

  relay:
    <<: *cluster-server
    command: relay --host 0.0.0.0 --journal nats://nats1:4222,nats://nats2:4222,nats://nats3:4222
    ports: ["127.0.0.1:7302:7002", "127.0.0.1:7380:7080"]

volumes:
  venue:
  prometheus:
  nats1:
  nats2:
  nats3:
