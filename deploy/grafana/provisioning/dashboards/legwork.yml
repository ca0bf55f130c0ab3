apiVersion: 1
providers:
  - name: Legwork
    type: file
    options:
      path: /etc/grafana/dashboards
