# Needs KEDA.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources:
  - scaled-object.yaml
# Otherwise each apply would undo the scaling.
patches:
  - target: {kind: StatefulSet, name: weir}
    patch: |-
      - op: remove
        path: /spec/replicas
