# For /v1/check and the console: ready pods only.
apiVersion: v1
kind: Service
metadata:
  name: weir
  labels:
    app.kubernetes.io/name: weir
spec:
  selector:
    app.kubernetes.io/name: weir
  ports:
    - name: http
      port: 8080
      targetPort: http
---
# Every pod, ready or not: for their names, and for scraping.
apiVersion: v1
kind: Service
metadata:
  name: weir-pods
  labels:
    app.kubernetes.io/name: weir
    app.kubernetes.io/component: pods
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector:
    app.kubernetes.io/name: weir
  ports:
    - name: http
      port: 8080
      targetPort: http
