package dev.weir.local.operations;

import static dev.weir.local.WeirProcess.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.weir.local.SharedCluster;
import dev.weir.local.WeirProcess;
import dev.weir.local.internal.EmbeddedBroker;
import dev.weir.local.internal.Loopback;
import dev.weir.local.internal.cli.Shell;
import dev.weir.rules.internal.text.Values;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.EnvVar;
import io.fabric8.kubernetes.api.model.Probe;
import io.fabric8.kubernetes.api.model.Quantity;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.apps.StatefulSet;
import io.fabric8.kubernetes.api.model.policy.v1.PodDisruptionBudget;
import io.fabric8.openshift.api.model.monitoring.v1.ServiceMonitor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The manifests, and Weir run as their pod would run it, but with no cluster. */
@Tag("operations")
class KubernetesIT {
  /** The model classes would keep a misspelt field in a map, where nobody would see it. */
  private static final ObjectMapper STRICT =
      new YAMLMapper()
          .setAnnotationIntrospector(
              new JacksonAnnotationIntrospector() {
                @Override
                public Boolean hasAnySetter(Annotated member) {
                  return false;
                }
              });

  @TempDir Path home;

  private List<JsonNode> render(Path folder) throws Exception {
    // Some builds of kubectl ask the current cluster for its version, whatever the command.
    Path noCluster =
        Files.writeString(
            home.resolve("kubeconfig"),
            """
            current-context: none
            contexts: [{name: none, context: {cluster: none}}]
            clusters: [{name: none, cluster: {server: "http://127.0.0.1:%d"}}]
            """
                .formatted(Loopback.freePort()));
    String yaml =
        Tools.run("env", "KUBECONFIG=" + noCluster, "kubectl", "kustomize", folder.toString());
    return STRICT.readerFor(JsonNode.class).<JsonNode>readValues(yaml).readAll();
  }

  private static <T> List<T> all(List<JsonNode> objects, Class<T> kind) {
    return objects.stream()
        .filter(object -> object.get("kind").asText().equals(kind.getSimpleName()))
        .map(object -> STRICT.convertValue(object, kind))
        .toList();
  }

  @Test
  void withItsComponentsTheExampleHasOnlyKnownFieldsAndSelectsItsOwnPods() throws Exception {
    Path overlay = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "overlay-");
    Files.writeString(
        overlay.resolve("kustomization.yaml"),
        Files.readString(Tools.ROOT.resolve("k8s/example/kustomization.yaml"))
            .replaceAll("(?m)^#(?=components|  )", "")
            .replace("../", "../../../k8s/"));
    List<JsonNode> objects = render(overlay);
    StatefulSet set = all(objects, StatefulSet.class).get(0);
    Map<String, String> pods = set.getSpec().getTemplate().getMetadata().getLabels();
    Map<String, String> scraped =
        all(objects, ServiceMonitor.class).get(0).getSpec().getSelector().getMatchLabels();

    assertThat(set.getSpec().getReplicas()).as("left to KEDA").isNull();
    assertThat(all(objects, PodDisruptionBudget.class))
        .singleElement()
        .matches(budget -> budget.getSpec().getSelector().getMatchLabels().equals(pods));
    assertThat(all(objects, Service.class))
        .allMatch(service -> service.getSpec().getSelector().equals(pods))
        .filteredOn(s -> s.getMetadata().getLabels().entrySet().containsAll(scraped.entrySet()))
        .extracting(service -> service.getMetadata().getName())
        .containsExactly(set.getSpec().getServiceName());
    assertThat(objects)
        .anyMatch(object -> object.at("/spec/scaleTargetRef/name").asText().equals("weir"));
    assertThatThrownBy(() -> STRICT.readValue("spec: {replica: 2}", StatefulSet.class))
        .hasMessageContaining("replica");
  }

  @Test
  void aPodPassesItsProbesModeratesAndStaysAMemberOverAStop() throws Exception {
    List<JsonNode> objects = render(Tools.ROOT.resolve("k8s/base"));
    Container container =
        all(objects, StatefulSet.class)
            .get(0)
            .getSpec()
            .getTemplate()
            .getSpec()
            .getContainers()
            .get(0);
    Map<String, String> environment = new HashMap<>(all(objects, ConfigMap.class).get(0).getData());
    for (EnvVar variable : container.getEnv()) {
      environment.put(
          variable.getName(), variable.getValueFrom() == null ? variable.getValue() : "weir-0");
    }
    assertThat(
            Quantity.getAmountInBytes(container.getResources().getLimits().get("memory"))
                .longValue())
        .isGreaterThanOrEqualTo(
            Values.size(environment.get("JAVA_OPTS").replaceFirst(".*-Xmx(\\d+)m.*", "$1MiB"))
                + Values.size(environment.get("WEIR_USERS_MEMORY"))
                + Values.size("384MiB"));

    // Its own broker, since the manifests' names are those of the Compose file.
    try (EmbeddedBroker broker = EmbeddedBroker.start(home.resolve("broker"), 0, Map.of());
        WeirProcess weir =
            Image.start(
                container.getArgs(),
                environment,
                Map.of(
                    "kafka.bootstrap.servers", broker.bootstrapServers(),
                    "kafka.state.dir", home.resolve("state").toString()));
        Admin admin = Admin.create(Map.of("bootstrap.servers", broker.bootstrapServers()))) {
      weir.awaitReady();
      for (Probe probe :
          List.of(
              container.getStartupProbe(),
              container.getLivenessProbe(),
              container.getReadinessProbe())) {
        eventually(
            () -> assertThat(weir.get(probe.getHttpGet().getPath()).statusCode()).isEqualTo(200));
      }
      Shell shell = new Shell(Map.of("kafka.bootstrap.servers", broker.bootstrapServers()));
      shell.run("send", "well sh1t");
      assertThat(shell.run("tail", "censored", "--from-beginning", "--count=1"))
          .contains("well ****");

      assertThat(weir.terminate()).isEqualTo(143);
      assertThat(
              SharedCluster.get(admin.describeConsumerGroups(List.of("weir")).all())
                  .get("weir")
                  .members())
          .singleElement()
          .matches(member -> member.groupInstanceId().orElse("").startsWith("weir-0"));
    }
  }
}
