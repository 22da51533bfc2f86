package dev.weir.app.internal.check;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.SerializedString;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import dev.weir.filter.Action;
import dev.weir.filter.Finding;
import dev.weir.filter.Match;
import dev.weir.filter.Rule;
import dev.weir.filter.Verdict;
import dev.weir.rules.internal.book.PolicyVerdict;
import dev.weir.rules.internal.book.RuleSet;
import dev.weir.rules.internal.book.Scope;
import dev.weir.rules.internal.text.Json;
import dev.weir.rules.internal.text.Values;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The answer to a check, and its JSON form.
 *
 * @param findings every match and what became of it, or null if that was not asked for
 */
public record CheckResult(Message message, Verdict verdict, @Nullable List<Finding> findings) {
  // Encoded once, because most results are of clean messages and consist of little else.
  private static final SerializableString FLAGGED = new SerializedString("flagged");
  private static final SerializableString ACTION = new SerializedString("action");
  private static final SerializableString PASS = new SerializedString("pass");
  private static final SerializableString TEXT = new SerializedString("text");
  private static final SerializableString MATCHES = new SerializedString("matches");

  public static CheckResult of(Message message, RuleSet rules, boolean explain) {
    return new CheckResult(
        message, message.judge(rules), explain ? findings(message, rules) : null);
  }

  private static List<Finding> findings(Message message, RuleSet rules) {
    Scope scope = rules.scope(message.scope());
    return message.text() == null || scope.exempts(message.user())
        ? List.of()
        : scope.filter().explain(message.text(), message.lang());
  }

  /** Returns a generator that puts nothing between values and writes emoji as they are. */
  public static JsonGenerator generator(OutputStream out) throws IOException {
    return Json.FACTORY
        .createGenerator(out)
        .enable(JsonWriteFeature.COMBINE_UNICODE_SURROGATES_IN_UTF8.mappedFeature())
        .setRootValueSeparator(null);
  }

  /** Returns the text with its masks. */
  public @Nullable String text() {
    return verdict.censored().orElse(message.text());
  }

  public void write(JsonGenerator out) throws IOException {
    out.writeStartObject();
    out.writeFieldName(FLAGGED);
    out.writeBoolean(verdict.flagged());
    out.writeFieldName(ACTION);
    if (verdict.action() == Action.PASS) {
      out.writeString(PASS);
    } else {
      out.writeString(Values.name(verdict.action()));
    }
    out.writeFieldName(TEXT);
    out.writeString(text());
    out.writeFieldName(MATCHES);
    writeMatches(verdict.matches(), false, out);
    if (verdict instanceof PolicyVerdict policy) {
      out.writeStringField("reason", policy.reason());
    }
    if (!verdict.shadowMatches().isEmpty()) {
      out.writeFieldName("shadowMatches");
      writeMatches(verdict.shadowMatches(), true, out);
    }
    if (findings != null) {
      out.writeArrayFieldStart("explain");
      for (Finding finding : findings) {
        writeFinding(finding, out);
      }
      out.writeEndArray();
    }
    out.writeEndObject();
  }

  private static void writeMatches(List<Match> matches, boolean withAction, JsonGenerator out)
      throws IOException {
    out.writeStartArray();
    for (Match match : matches) {
      out.writeStartObject();
      writeMatchFields(match, withAction, out);
      out.writeEndObject();
    }
    out.writeEndArray();
  }

  private static void writeMatchFields(Match match, boolean withAction, JsonGenerator out)
      throws IOException {
    out.writeStringField("term", match.term());
    out.writeStringField("raw", match.raw());
    out.writeNumberField("start", match.start());
    out.writeNumberField("end", match.end());
    out.writeStringField("category", match.category());
    out.writeStringField("severity", Values.name(match.severity()));
    if (withAction) {
      out.writeStringField("action", Values.name(match.action()));
    }
  }

  private static void writeFinding(Finding finding, JsonGenerator out) throws IOException {
    Match match = finding.match();
    out.writeStartObject();
    writeMatchFields(match, true, out);
    out.writeStringField("rule", match.rule().id());
    out.writeBooleanField("shadow", match.rule().isShadow());
    out.writeArrayFieldStart("disguises");
    for (String disguise : Explanation.disguises(match)) {
      out.writeString(disguise);
    }
    out.writeEndArray();
    out.writeStringField("outcome", Values.name(finding.outcome()));
    Rule cause = finding.cause();
    if (cause != null) {
      out.writeObjectFieldStart("by");
      out.writeStringField("kind", Explanation.kind(cause));
      out.writeStringField("term", cause.term());
      out.writeStringField("rule", cause.id());
      out.writeEndObject();
    }
    out.writeEndObject();
  }
}
