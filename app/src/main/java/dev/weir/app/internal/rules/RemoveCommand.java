package dev.weir.app.internal.rules;

import static dev.weir.rules.internal.text.Printable.quote;

import dev.weir.app.internal.cli.Terminal;
import dev.weir.app.internal.cli.UsageException;
import dev.weir.app.internal.cluster.KafkaCommand;
import dev.weir.app.internal.cluster.RulesTopic;
import dev.weir.rules.internal.event.RuleKind;
import dev.weir.rules.internal.event.ScopePath;
import dev.weir.rules.internal.settings.Settings;
import dev.weir.rules.internal.text.BadInputException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code weir rules remove}. */
@Command(name = "remove", description = "Remove rules, or rejected events.", sortOptions = false)
final class RemoveCommand extends KafkaCommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "ID|TERM",
      description = "A rule's id, or else its term.")
  List<String> names = new ArrayList<>();

  @Option(
      names = "--scope",
      paramLabel = "PATH",
      description = "The term's scope. Default: everywhere.")
  String scope = "";

  @Option(
      names = "--kind",
      paramLabel = "KIND",
      description = "The term's kind, if it has several.")
  @Nullable RuleKind kind;

  @Override
  protected int runWithKafka(Settings settings, Terminal terminal) throws InterruptedException {
    String path = UsageException.reading(() -> ScopePath.parse(scope));
    RulesTopic topic = RulesTopic.read(settings);
    Set<String> ids = new LinkedHashSet<>();
    names.forEach(name -> ids.add(idOf(name, path, topic)));
    topic.publish(Map.of(), ids);
    ids.forEach(id -> terminal.print("Removed " + id));
    return DONE;
  }

  private String idOf(String name, String path, RulesTopic topic) {
    boolean narrowed = !path.isEmpty() || kind != null;
    boolean isId = topic.rules().containsKey(name) || topic.rejections().containsKey(name);
    List<String> here = new ArrayList<>();
    List<String> elsewhere = new ArrayList<>();
    topic
        .rules()
        .forEach(
            (id, event) -> {
              if (!name.isEmpty() && event.term().equalsIgnoreCase(name)) {
                boolean fits = event.scope().equals(path) && (kind == null || event.kind() == kind);
                (fits ? here : elsewhere).add(id);
              }
            });
    if (isId && (!narrowed || (here.isEmpty() && elsewhere.isEmpty()))) {
      return name;
    }
    if (here.size() == 1) {
      return here.get(0);
    }
    here.addAll(elsewhere);
    throw new BadInputException(
        here.isEmpty()
            ? "no rule has the id or the term %s; to switch off a built-in term, add it with --kind disable"
                .formatted(quote(name))
            : "nothing was removed; say which rule for %s is meant, by its id: %s"
                .formatted(quote(name), String.join(", ", here.stream().limit(10).toList())));
  }
}
