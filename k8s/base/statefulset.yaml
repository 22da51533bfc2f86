apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: weir
  labels:
    app.kubernetes.io/name: weir
spec:
  replicas: 2
  serviceName: weir-pods
  # Pods that start together share one rebalance.
  podManagementPolicy: Parallel
  minReadySeconds: 10
  selector:
    matchLabels:
      app.kubernetes.io/name: weir
  template:
    metadata:
      labels:
        app.kubernetes.io/name: weir
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      # Weir takes up to 25 seconds to commit, and 3 more for HTTP.
      terminationGracePeriodSeconds: 45
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile:
          type: RuntimeDefault
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: weir
      containers:
        - name: weir
          image: weir:0.1.0
          args: [run]
          ports:
            - name: http
              containerPort: 8080
          envFrom:
            - configMapRef:
                name: weir
            # WEIR_HTTP_TOKEN, WEIR_KAFKA_SASL_JAAS_CONFIG, WEIR_REGISTRY_PASSWORD and the like.
            - secretRef:
                name: weir
                optional: true
          env:
            # Static membership: a pod's name outlives the pod.
            - name: WEIR_KAFKA_GROUP_INSTANCE_ID
              valueFrom:
                fieldRef:
                  fieldPath: metadata.name
            - name: JAVA_OPTS
              value: -Xmx768m -XX:+UseG1GC -XX:+ExitOnOutOfMemoryError
          resources:
            requests:
              cpu: "1"
              memory: 1536Mi
            limits:
              # 768 for the heap, 256 for RocksDB, and 512 for the JVM itself and buffers.
              memory: 1536Mi
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          startupProbe:
            httpGet: {path: /health/live, port: http}
            periodSeconds: 2
            failureThreshold: 60
          livenessProbe:
            httpGet: {path: /health/live, port: http}
            periodSeconds: 10
            timeoutSeconds: 5
          readinessProbe:
            httpGet: {path: /health/ready, port: http}
            periodSeconds: 5
            timeoutSeconds: 5
            # Every pod rebalances at once, and a short rebalance must not empty the Service.
            failureThreshold: 6
          volumeMounts:
            - name: state
              mountPath: /var/lib/weir
            # RocksDB unpacks its library here.
            - name: tmp
              mountPath: /tmp
      volumes:
        - name: tmp
          emptyDir:
            sizeLimit: 256Mi
  volumeClaimTemplates:
    - metadata:
        name: state
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests:
            storage: 5Gi
