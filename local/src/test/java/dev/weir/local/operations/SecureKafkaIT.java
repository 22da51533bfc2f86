package dev.weir.local.operations;

import static dev.weir.local.WeirProcess.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.local.SharedCluster;
import dev.weir.local.WeirProcess;
import dev.weir.local.internal.EmbeddedBroker;
import dev.weir.local.internal.Loopback;
import dev.weir.local.internal.cli.Shell;
import dev.weir.rules.internal.settings.Settings;
import dev.weir.rules.internal.text.Values;
import dev.weir.topology.internal.PipelineSettings;
import dev.weir.topology.internal.cluster.KafkaClients;
import dev.weir.topology.internal.cluster.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A broker of its own with TLS and SCRAM, on which Weir has only the ACLs that the manual lists.
 */
class SecureKafkaIT {
  private static final String PASSWORD = "scram-secret-41";
  private static final String STORE_PASSWORD = "store-secret-42";
  private static final String TOKEN = "http-token-secret-43";
  private static final Pattern ACL_ROW =
      Pattern.compile("(?m)^\\| (Topic|Group|Transactional id) \\| (.+?) \\| (.+?) \\|");

  @TempDir static Path home;

  private static EmbeddedBroker broker;
  private static String secureAddress;
  private static Map<String, String> asOwner;

  @BeforeAll
  static void startBroker() throws Exception {
    String keys = home.resolve("broker.p12").toString();
    String keytool = "-genkeypair -keyalg EC -dname CN=broker -ext san=ip:127.0.0.1 -storepass ";
    List<String> command = new ArrayList<>(List.of(Tools.ofJdk("keytool"), "-keystore", keys));
    command.addAll(List.of((keytool + STORE_PASSWORD).split(" ", -1)));
    Tools.run(command.toArray(String[]::new));
    secureAddress = Loopback.HOST + ":" + Loopback.freePort();
    broker =
        EmbeddedBroker.start(
            home.resolve("broker"),
            0,
            Map.of(
                "listeners", "SECURE://" + secureAddress,
                "listener.security.protocol.map", "SECURE:SASL_SSL",
                "sasl.enabled.mechanisms", "SCRAM-SHA-512",
                "listener.name.secure.scram-sha-512.sasl.jaas.config", login(""),
                "ssl.keystore.location", keys,
                "ssl.keystore.type", "PKCS12",
                "ssl.keystore.password", STORE_PASSWORD,
                "authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                "super.users", "User:ANONYMOUS"));
    asOwner = Map.of("kafka.bootstrap.servers", broker.bootstrapServers(), "users.preset", "chat");
    Settings owner = PipelineSettings.of(asOwner);
    try (Admin admin = KafkaClients.admin(owner)) {
      var scram = new ScramCredentialInfo(ScramMechanism.SCRAM_SHA_512, 4096);
      var user = new UserScramCredentialUpsertion("weir", scram, PASSWORD);
      SharedCluster.get(admin.alterUserScramCredentials(List.of(user)).all());
      SharedCluster.get(admin.createAcls(documentedAcls()).all());
    }
    // A broker applies its metadata in order, so with the topics it knows the user and the ACLs.
    Topics.prepare(owner);
  }

  @AfterAll
  static void stopBroker() {
    broker.close();
  }

  private static List<AclBinding> documentedAcls() throws IOException {
    List<AclBinding> acls = new ArrayList<>();
    Matcher row = ACL_ROW.matcher(Files.readString(Tools.ROOT.resolve("docs/security.md")));
    while (row.find()) {
      ResourceType type = ResourceType.fromString(row.group(1).replace(' ', '_'));
      for (String name : Values.list(row.group(2).replace("`", ""))) {
        PatternType pattern = name.endsWith("*") ? PatternType.PREFIXED : PatternType.LITERAL;
        for (String operation : Values.list(row.group(3).replace("Configs", "_Configs"))) {
          acls.add(
              new AclBinding(
                  new ResourcePattern(type, name.replace("*", ""), pattern),
                  new AccessControlEntry(
                      "User:weir",
                      "*",
                      AclOperation.fromString(operation),
                      AclPermissionType.ALLOW)));
        }
      }
    }
    return acls;
  }

  private static String login(String options) {
    return "org.apache.kafka.common.security.scram.ScramLoginModule required " + options + ";";
  }

  /** The login comes from a file, and the other secrets from the environment. */
  private static Map<String, String> asWeir(String password) throws IOException {
    Path jaas = Files.createTempFile(home, "jaas", "");
    Files.writeString(jaas, login("username=\"weir\" password=\"" + password + "\"") + "\n");
    return new HashMap<>(
        Map.of(
            "kafka.bootstrap.servers",
            secureAddress,
            "kafka.security.protocol",
            "SASL_SSL",
            "kafka.sasl.mechanism",
            "SCRAM-SHA-512",
            "kafka.sasl.jaas.config.file",
            jaas.toString(),
            "kafka.ssl.truststore.location",
            home.resolve("broker.p12").toString(),
            "kafka.ssl.truststore.password",
            STORE_PASSWORD,
            "kafka.state.dir",
            home.resolve("state").toString(),
            "http.token",
            TOKEN,
            "users.preset",
            "chat"));
  }

  @Test
  void itModeratesWithTheDocumentedAclsAndEvenADebugLogHoldsNoSecretOrText() throws Exception {
    Map<String, String> settings = asWeir(PASSWORD);
    Shell asWeir = new Shell(Map.copyOf(settings));
    settings.putAll(Map.of("log.level", "debug", "log.libraries", "debug"));
    try (WeirProcess weir = WeirProcess.run(settings).awaitReady()) {
      asWeir.run("rules", "add", "walrus", "narwhal");
      eventually(() -> assertThat(weir.check("confided walrus", TOKEN).body()).contains("******"));
      Shell owner = new Shell(asOwner);
      owner.run("send", "--user=ann", "confided walrus");

      eventually(
          () ->
              assertThat(weir.get("/metrics").body())
                  .contains("weir_messages_total{action=\"mask\"} 1", "weir_consumer_lag 0"));
      assertThat(owner.run("tail", "censored", "--from-beginning", "--count=1"))
          .contains("confided ******");
      assertThat(weir.terminate()).isEqualTo(143);
      assertThat(weir.events()).anyMatch(event -> event.get("level").asText().equals("DEBUG"));
      assertThat(weir.log().lines())
          .noneMatch(line -> line.matches(".*(secret-4|confided|AuthorizationException).*"));
    }
  }

  @Test
  void aWrongPasswordEndsItWithOneLineThatDoesNotQuoteIt() throws Exception {
    try (WeirProcess weir = WeirProcess.run(asWeir("mistyped-secret"))) {
      assertThat(weir.awaitExit()).isEqualTo(1);
      assertThat(weir.events()).hasSize(1);
      assertThat(weir.log()).contains("cannot log in to Kafka").doesNotContain("mistyped-secret");
    }
  }
}
