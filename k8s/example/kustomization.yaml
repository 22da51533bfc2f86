# Put in your image and your brokers, then: kubectl apply -k k8s/example
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - ../base
#components:
#  - ../components/service-monitor
#  - ../components/keda
images:
  - name: weir
    newName: registry.example.com/weir
    newTag: 0.1.0
configMapGenerator:
  - name: weir
    behavior: merge
    literals:
      - WEIR_KAFKA_BOOTSTRAP_SERVERS=kafka.kafka.svc:9092
      - WEIR_USERS_PRESET=off
