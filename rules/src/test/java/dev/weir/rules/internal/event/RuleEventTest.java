package dev.weir.rules.internal.event;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.filter.Severity;
import dev.weir.rules.internal.text.BadInputException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class RuleEventTest {
  private static RuleEvent parse(String json) {
    return RuleEvent.parse(json.replace('\'', '"').getBytes(UTF_8));
  }

  @Test
  void aTermIsAWholeRule() {
    RuleEvent event = parse("{'term': ' walrus ', 'scope': null}");

    assertThat(event.kind()).isEqualTo(RuleKind.BLOCK);
    assertThat(event.severity()).isEqualTo(Severity.MODERATE);
    assertThat(event.fields()).isEqualTo(Map.of("term", "walrus"));
    assertThat(event.defaultId()).isEqualTo("block:walrus");
  }

  @ParameterizedTest
  @MethodSource("dev.weir.rules.internal.event.StoredEvents#lines")
  void eventsStoredInFormatOneOpenWithEveryField(String stored) {
    assertThat(new String(RuleEvent.parse(stored).toJson(), UTF_8)).isEqualTo(stored);
  }

  @Test
  void spellingsOfOneRuleAreEqual() {
    assertThat(
            parse(
                "{'kind':'BLOCK','term':'cafe\u0301','scope':'/a/ b/','lang':'pt-BR',"
                    + "'expiresAt':'2030-01-01 05:30:00+05:30'}"))
        .isEqualTo(
            parse("{'term':'café','scope':'a/b','lang':'pt','expiresAt':'2030-01-01T00:00:00Z'}"));
  }

  @Test
  void aPolicyMayGiveOneActionByTheFieldsOfATerm() {
    assertThat(parse("{'kind':'policy','category':'sexual','severity':'mild','action':'block'}"))
        .isEqualTo(parse("{'kind':'policy','actions':{'sexual.mild':'block'}}"))
        .isEqualTo(parse("{'kind':'policy','actions':'Sexual.mild = BLOCK'}"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          walrus                                      => not valid JSON
          ['walrus']                                  => not a JSON object
          {'term':'a'} {'term':'b'}                   => more follows
          {'term':'a','term':'b'}                     => appears twice
          {}                                          => term is missing
          {'term':'  '}                               => term is missing
          {'term':'**'}                               => only wildcards
          {'term':88}                                 => term must be one string
          {'term':'a\\nb'}                            => line break
          {'trem':'a'}                                => did you mean term?
          {'term':'a','version':2}                    => upgrade Weir
          {'term':'a','kind':'ban'}                   => not one of block, allow
          {'term':'a','severity':'high'}              => not one of mild, moderate, severe
          {'term':'a','lang':'english'}               => not a language code
          {'term':'a','scope':'acme/*'}               => has a wildcard
          {'term':'a','category':'a=b'}               => not a category
          {'term':'a','shadow':1}                     => true or false
          {'term':'a','expiresAt':'2030-01-01'}       => with a time zone
          {'term':'a','mask':'label'}                 => belongs in a policy
          {'term':'a','as':'b'}                       => as has no meaning
          {'term':'a','kind':'alias'}                 => needs the field as
          {'term':'a','kind':'allow','shadow':true}   => shadow has no meaning
          {'term':'(?=a)','kind':'regex'}             => use RE2 syntax
          {'kind':'policy'}                           => sets nothing
          {'kind':'policy','term':'a','mask':'label'} => term has no meaning
          {'kind':'policy','mask':'blur'}             => not one of stars
          {'kind':'policy','languages':['xx']}        => no word list
          {'kind':'policy','actions':{'*':'ban'}}     => not one of pass
          {'kind':'policy','category':'mean'}         => needs an action
          {'kind':'policy','detect':['name']}         => not one of email
          {'kind':'policy','blockedDomains':'a.b/c'}  => not a domain
          """)
  void aBadEventIsRejectedWithItsReason(String json, String reason) {
    assertThatThrownBy(() -> parse(json))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void anEventThatIsTooLongTooDeepOrNotUtf8IsRejected() {
    assertThatThrownBy(() -> parse("{'term':'" + "a".repeat(201) + "'}"))
        .hasMessageContaining("the limit is 200");
    assertThatThrownBy(() -> parse("{'term':" + "[".repeat(100_000)))
        .hasMessageContaining("nested");
    assertThatThrownBy(() -> RuleEvent.parse(new byte[RuleEvent.MAX_BYTES + 1]))
        .hasMessageContaining("the limit");
    assertThatThrownBy(() -> RuleEvent.parse(new byte[] {'{', (byte) 0xe9, '}'}))
        .hasMessageContaining("not UTF-8");
  }
}
