apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  name: weir
spec:
  # Makes the job "weir", as the alerts expect.
  jobLabel: app.kubernetes.io/name
  selector:
    matchLabels:
      app.kubernetes.io/name: weir
      app.kubernetes.io/component: pods
  endpoints:
    - port: http
      path: /metrics
      interval: 15s
