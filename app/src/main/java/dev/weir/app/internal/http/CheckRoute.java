package dev.weir.app.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.weir.app.internal.check.CheckResult;
import dev.weir.app.internal.check.Message;
import dev.weir.rules.internal.book.RuleSet;
import dev.weir.rules.internal.settings.Settings;
import dev.weir.rules.internal.text.BadInputException;
import dev.weir.rules.internal.text.Json;
import dev.weir.rules.internal.text.Values;
import dev.weir.topology.internal.PipelineSettings;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.eclipse.jetty.http.HttpStatus;

/** {@code POST /v1/check}: one message, an array or JSON Lines, answered in the same shape. */
public final class CheckRoute implements Route.Answer {
  private static final int LARGEST_BATCH = 1_000;

  private final Supplier<RuleSet> rules;
  private final long textLimit;

  private CheckRoute(Settings settings, Supplier<RuleSet> rules) {
    this.rules = rules;
    textLimit = settings.get(PipelineSettings.TEXT_LIMIT);
  }

  public static Route of(Settings settings, Supplier<RuleSet> rules) {
    return Route.post("/v1/check", new CheckRoute(settings, rules));
  }

  @Override
  public Reply to(Call call) {
    String explain = call.parameter("explain");
    String body = call.body();
    boolean array = body.startsWith("[");
    try {
      List<Message> messages = read(body, array);
      RuleSet ruleSet = rules.get();
      String results = write(messages, ruleSet, array, !explain.isEmpty() && Values.flag(explain));
      return Reply.of(array || messages.size() == 1 ? Reply.JSON : "application/x-ndjson", results)
          .withHeader("Weir-Rules", ruleSet.version());
    } catch (JsonProcessingException e) {
      throw Json.failure(e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private List<Message> read(String body, boolean array) throws IOException {
    if (body.isEmpty()) {
      throw new BadInputException("the body is empty; send {\"text\": \"...\"}");
    }
    List<Message> messages = new ArrayList<>();
    try (JsonParser parser = Json.FACTORY.createParser(body)) {
      if (array) {
        parser.nextToken();
      }
      for (JsonToken next; (next = parser.nextToken()) != null && next != JsonToken.END_ARRAY; ) {
        if (messages.size() == LARGEST_BATCH) {
          throw tooLarge("a batch holds at most " + LARGEST_BATCH + " messages; split it");
        }
        messages.add(message(parser, messages.size() + 1));
      }
      if (parser.nextToken() != null) {
        throw new BadInputException("more follows the array; send one at a time");
      }
    }
    return messages;
  }

  private Message message(JsonParser parser, int number) throws IOException {
    try {
      Message message = Message.read(parser);
      if (message.text() != null && message.text().getBytes(UTF_8).length > textLimit) {
        throw tooLarge(
            "message %d: the text is over %d bytes; shorten it, or raise limits.text"
                .formatted(number, textLimit));
      }
      return message;
    } catch (BadInputException e) {
      throw e.at("message " + number);
    }
  }

  private static String write(List<Message> messages, RuleSet rules, boolean array, boolean explain)
      throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator out = CheckResult.generator(bytes)) {
      if (array) {
        out.writeStartArray();
      }
      for (Message message : messages) {
        CheckResult.of(message, rules, explain).write(out);
        if (!array) {
          out.writeRaw('\n');
        }
      }
      if (array) {
        out.writeEndArray();
        out.writeRaw('\n');
      }
    }
    return bytes.toString(UTF_8);
  }

  private static Refusal tooLarge(String message) {
    return new Refusal(HttpStatus.PAYLOAD_TOO_LARGE_413, message);
  }
}
