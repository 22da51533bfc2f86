apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - statefulset.yaml
  - services.yaml
  - disruption-budget.yaml
# A change here renames the ConfigMap, which rolls the pods.
configMapGenerator:
  - name: weir
    literals:
      - WEIR_KAFKA_BOOTSTRAP_SERVERS=kafka:9092
      - WEIR_KAFKA_APPLICATION_ID=weir
      - WEIR_INPUT_TOPICS=user-messages
      # A warm copy of each per-user store on another pod.
      - WEIR_KAFKA_NUM_STANDBY_REPLICAS=1
      # A pod that is back within this time keeps its partitions, which wait for it meanwhile.
      - WEIR_KAFKA_CONSUMER_SESSION_TIMEOUT_MS=45000
      # All of RocksDB. The memory limit in statefulset.yaml counts it.
      - WEIR_USERS_MEMORY=256MiB
