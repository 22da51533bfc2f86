package dev.weir.app.internal.check;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.weir.filter.Verdict;
import dev.weir.rules.internal.book.RuleSet;
import dev.weir.rules.internal.text.BadInputException;
import dev.weir.rules.internal.text.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** A message to judge. A null text passes, as it does in the pipeline. */
public record Message(
    @Nullable String text, @Nullable String lang, @Nullable String scope, @Nullable String user) {

  /** Reads one JSON object, or throws {@link BadInputException}. */
  public static Message parse(String json) {
    try (JsonParser parser = Json.FACTORY.createParser(json)) {
      parser.nextToken();
      Message message = read(parser);
      if (parser.nextToken() != null) {
        throw new BadInputException("more follows the JSON object; give one a line");
      }
      return message;
    } catch (JsonProcessingException e) {
      throw Json.failure(e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads the object at whose opening brace {@code parser} stands. Other fields are skipped. */
  public static Message read(JsonParser parser) throws IOException {
    if (parser.currentToken() != JsonToken.START_OBJECT) {
      throw new BadInputException("not a JSON object; write {\"text\": \"...\"}, one a line");
    }
    boolean hasText = false;
    String text = null;
    String lang = null;
    String scope = null;
    String user = null;
    for (String name; (name = parser.nextFieldName()) != null; parser.skipChildren()) {
      JsonToken value = parser.nextToken();
      switch (name) {
        case "text" -> {
          if (hasText || !(value == JsonToken.VALUE_STRING || value == JsonToken.VALUE_NULL)) {
            throw new BadInputException("the field text must appear once, and be a string");
          }
          hasText = true;
          text = parser.getValueAsString();
        }
        case "lang" -> lang = parser.getValueAsString();
        case "scope" -> scope = parser.getValueAsString();
        case "user" -> user = parser.getValueAsString();
        default -> {}
      }
    }
    if (!hasText) {
      throw new BadInputException("the message has no field called text; add one");
    }
    return new Message(text, lang, scope, user);
  }

  /** Returns this message with the fields that it lacks taken from {@code defaults}. */
  public Message or(Message defaults) {
    return new Message(
        text,
        lang == null ? defaults.lang : lang,
        scope == null ? defaults.scope : scope,
        user == null ? defaults.user : user);
  }

  /** Judges the message as the pipeline would. */
  public Verdict judge(RuleSet rules) {
    return text == null
        ? rules.scope(scope).filter().check("")
        : rules.scope(scope).judge(text, lang, user);
  }
}
