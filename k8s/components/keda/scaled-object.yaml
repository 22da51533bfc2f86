apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: weir
spec:
  scaleTargetRef:
    apiVersion: apps/v1
    kind: StatefulSet
    name: weir
  minReplicaCount: 2
  # More pods than input partitions would be idle.
  maxReplicaCount: 4
  advanced:
    horizontalPodAutoscalerConfig:
      behavior:
        # The partitions of a pod that goes wait out its session, so shrink seldom.
        scaleDown:
          stabilizationWindowSeconds: 1800
          policies:
            - {type: Pods, value: 1, periodSeconds: 600}
  triggers:
    - type: kafka
      metadata:
        # KEDA asks Kafka from its own namespace, and so needs the full name.
        bootstrapServersFromEnv: WEIR_KAFKA_BOOTSTRAP_SERVERS
        consumerGroupFromEnv: WEIR_KAFKA_APPLICATION_ID
        lagThreshold: "5000"
        offsetResetPolicy: earliest
