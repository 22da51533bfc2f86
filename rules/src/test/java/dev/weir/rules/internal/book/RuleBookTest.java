package dev.weir.rules.internal.book;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.filter.Action;
import dev.weir.filter.Match;
import dev.weir.filter.Severity;
import dev.weir.filter.Verdict;
import dev.weir.rules.internal.event.RuleEvent;
import dev.weir.rules.internal.event.StoredEvents;
import dev.weir.rules.internal.policy.PolicyFields;
import dev.weir.rules.internal.settings.Settings;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RuleBookTest {
  private Instant now = Instant.parse("2030-01-01T00:00:00Z");
  private final RuleBook book = book(Map.of());

  private RuleBook book(Map<String, String> settings) {
    return new RuleBook(Settings.of(settings, PolicyFields.TABLE), () -> now);
  }

  private RuleSet add(String... events) {
    StoredEvents.byId(List.of(events)).forEach(book::put);
    return book.compile();
  }

  private static Verdict judge(RuleSet rules, String scope, String text) {
    return rules.scope(scope).judge(text, null, null);
  }

  private static String censored(RuleSet rules, String scope, String text) {
    return judge(rules, scope, text).censored().orElse(text);
  }

  @Test
  void aScopeInheritsAlongItsPathAndNoFurther() {
    RuleSet rules =
        add(
            "{'term':'walrus'}",
            "{'term':'seal','scope':'zoo'}",
            "{'term':'eel','scope':'zoo/a/b'}");

    assertThat(censored(rules, null, "walrus seal eel")).isEqualTo("****** seal eel");
    assertThat(censored(rules, "zoology", "walrus seal eel")).isEqualTo("****** seal eel");
    assertThat(censored(rules, "zoo/a", "walrus seal eel")).isEqualTo("****** **** eel");
    assertThat(censored(rules, "/zoo/a/b/c", "walrus seal eel")).isEqualTo("****** **** ***");
    assertThat(censored(rules, "zoo/" + "x/".repeat(9999), "seal")).isEqualTo("****");
  }

  @Test
  void anInnerScopeDisablesAllowsAndRestoresTerms() {
    RuleSet rules =
        add(
            "{'term':'walrus'}",
            "{'kind':'disable','term':'walrus','scope':'zoo'}",
            "{'kind':'disable','term':'shit','scope':'zoo'}",
            "{'term':'walrus','scope':'zoo/kids'}",
            "{'kind':'allow','term':'walrus tusk','scope':'shop'}");

    assertThat(censored(rules, "zoo", "walrus shit")).isEqualTo("walrus shit");
    assertThat(censored(rules, "zoo/kids", "walrus")).isEqualTo("******");
    assertThat(censored(rules, "shop", "walrus tusk, walrus")).isEqualTo("walrus tusk, ******");
  }

  @Test
  void anInnerScopeReRatesInheritedAndBuiltInTermsEitherWay() {
    RuleSet rules =
        add(
            "{'term':'walrus','action':'block'}",
            "{'term':'walrus','action':'flag','scope':'zoo'}",
            "{'term':'shit','category':'farming','severity':'mild','scope':'zoo'}",
            "{'kind':'policy','actions':{'farming':'pass'},'scope':'zoo/barn'}");

    assertThat(judge(rules, null, "walrus").action()).isEqualTo(Action.BLOCK);
    assertThat(judge(rules, "zoo", "walrus").action()).isEqualTo(Action.FLAG);
    assertThat(judge(rules, "zoo", "shit").matches())
        .extracting(Match::category)
        .containsOnly("farming");
    assertThat(judge(rules, "zoo/barn", "shit").action()).isEqualTo(Action.PASS);
  }

  @Test
  void theClosestEntryOfTheInnermostPolicyChoosesTheAction() {
    RuleSet rules =
        add(
            "{'term':'ant','category':'bug','severity':'mild'}",
            "{'term':'wasp','category':'bug','severity':'severe'}",
            "{'term':'moth','category':'bug'}",
            "{'term':'flea','category':'bug','action':'mask'}",
            "{'term':'fig'}",
            "{'kind':'policy','actions':{'bug':'flag','bug.mild':'pass','*.severe':'block'}}",
            "{'kind':'policy','actions':{'*.mild':'block'},'scope':'zoo'}");

    assertThat(List.of("ant", "wasp", "moth", "flea", "fig"))
        .map(word -> judge(rules, null, word).action())
        .containsExactly(Action.PASS, Action.BLOCK, Action.FLAG, Action.MASK, Action.MASK);
    assertThat(judge(rules, "zoo", "ant").action()).isEqualTo(Action.BLOCK);
    assertThat(judge(rules, "zoo", "moth").action()).isEqualTo(Action.FLAG);
  }

  @Test
  void policiesSetMaskLanguagesAndPresetOverTheSettings() {
    RuleBook custom = book(Map.of("filter.mask", "label"));
    StoredEvents.byId(
            List.of(
                "{'term':'walrus'}",
                "{'kind':'policy','scope':'a','mask':'keep-first','languages':'none'}",
                "{'kind':'policy','scope':'a/b','preset':'low-latency'}"))
        .forEach(custom::put);
    RuleSet rules = custom.compile();

    assertThat(censored(rules, null, "walrus")).isEqualTo("[profane]");
    assertThat(censored(rules, "a/b", "walrus shit")).isEqualTo("w***** shit");
    assertThat(judge(rules, "a", "w a l r u s").flagged()).isTrue();
    assertThat(judge(rules, "a/b", "w a l r u s").flagged()).isFalse();
  }

  @Test
  void safeOnlyBlocksAllButSafePhrasesAndExemptUsers() {
    Scope scope =
        add(
                "{'kind':'policy','exempt':['admin']}",
                "{'kind':'policy','scope':'kids','safeOnly':true,'exempt':['teacher']}",
                "{'kind':'safe','term':'nice walrus'}")
            .scope("kids");

    assertThat(scope.judge("Nice walrus", null, "ann").action()).isEqualTo(Action.PASS);
    assertThat(scope.judge("where do you live", null, "ann"))
        .extracting("action", "reason")
        .containsExactly(Action.BLOCK, "safe-only");
    assertThat(scope.judge("shit", null, "teacher").action()).isEqualTo(Action.PASS);
    assertThat(scope.judge("shit", null, "admin").action()).isEqualTo(Action.PASS);
  }

  @Test
  void thousandsOfPolicyEventsInOneScopeAllHold() {
    String[] events = new String[20_000];
    Arrays.setAll(
        events, i -> "{'kind':'policy','exempt':['u%d'],'actions':['c%d=block']}".formatted(i, i));

    Scope scope = add(events).scope(null);

    for (int i : new int[] {0, 7_777, 19_999}) {
      assertThat(scope.exempts("u" + i)).isTrue();
      assertThat(scope.policy().get(PolicyFields.ACTIONS).actionFor("c" + i, Severity.MILD))
          .isEqualTo(Action.BLOCK);
    }
    assertThat(scope.judge("shit", null, "ann").action()).isEqualTo(Action.MASK);
  }

  @Test
  void personalDataIsOffUntilAPolicyAsksAndCanBeAllowedOrDisabledFurtherIn() {
    RuleSet rules =
        add(
            "{'kind':'policy','scope':'a','detect':['email'],'mask':'label'}",
            "{'kind':'allow','scope':'a/b','term':'help@example.org','match':'exact'}",
            "{'kind':'disable','scope':'a/c','term':'email'}",
            "{'kind':'policy','scope':'a/d','detect':[]}");

    assertThat(List.of("", "a", "a/b", "a/c", "a/d"))
        .map(scope -> censored(rules, scope, "help@example.org"))
        .map(text -> text.equals("[pii]"))
        .containsExactly(false, true, false, false, false);
    assertThat(censored(rules, "a/b", "ann@example.org")).isEqualTo("[pii]");
  }

  @Test
  void aShadowRuleIsReportedAndChangesNothing() {
    RuleSet rules =
        add("{'term':'walrus','shadow':true}", "{'term':'shit','shadow':true,'action':'block'}");
    Verdict verdict = judge(rules, null, "walrus shit");

    assertThat(verdict.action()).isEqualTo(Action.MASK);
    assertThat(verdict.censored()).contains("walrus ****");
    assertThat(verdict.shadowMatches()).extracting(Match::term).containsExactly("walrus", "shit");
  }

  @Test
  void termsAndPoliciesExpireWithoutAnEventOrACompile() {
    String until = "'expiresAt':'2030-01-01T01:00:00Z'";
    RuleSet rules =
        add(
            "{'term':'walrus'," + until + "}",
            "{'term':'seal','scope':'zoo'}",
            "{'kind':'policy','mask':'fixed:lasting'}",
            "{'kind':'policy','mask':'fixed:brief'," + until + "}");
    assertThat(censored(rules, "zoo", "walrus seal")).isEqualTo("brief brief");

    now = now.plusSeconds(3600);

    assertThat(censored(rules, "zoo", "walrus seal")).isEqualTo("walrus lasting");
  }

  @Test
  void aChangeCompilesOneScopeAndLeavesOthersAndOldSnapshotsAlone() {
    RuleSet first =
        add("{'term':'walrus'}", "{'term':'a','scope':'zoo/pool'}", "{'term':'b','scope':'farm'}");
    long compiled = book.compiledLayers();

    RuleSet second = add("{'term':'seal','scope':'zoo'}", "{'term':'eel','scope':'zoo'}");
    add("{'kind':'policy','mask':'label'}", "{'term':'walrus'}");

    assertThat(book.compiledLayers()).isEqualTo(compiled + 1);
    assertThat(second.scope("farm")).isSameAs(first.scope("farm"));
    assertThat(censored(second, "zoo/pool", "seal")).isEqualTo("****");
    assertThat(censored(first, "zoo/pool", "seal")).isEqualTo("seal");
  }

  @Test
  void theVersionDependsOnTheRulesAndNotOnTheirHistory() {
    List<String> events = new ArrayList<>(StoredEvents.lines());
    String empty = book.compile().version();
    String version = add(events.toArray(String[]::new)).version();

    RuleBook other = book(Map.of());
    other.put("block:walrus", RuleEvent.of(Map.of("term", "narwhal")));
    other.put("gone", RuleEvent.of(Map.of("term", "gone")));
    other.put("bad", "{".getBytes(UTF_8));
    Collections.reverse(events);
    StoredEvents.byId(events).forEach(other::put);
    assertThat(other.compile().version()).isNotIn(version, empty);
    other.remove("gone");

    assertThat(other.compile().version()).isEqualTo(version);
  }

  @Test
  void aRejectedEventTakesTheOldRulesPlaceAsCompactionWould() {
    add("{'term':'walrus'}", "{'term':'seal'}");

    assertThat(book.put("block:walrus", "{}".getBytes(UTF_8))).isPresent();
    assertThat(book.rejections()).containsOnlyKeys("block:walrus");
    assertThat(censored(book.compile(), null, "walrus seal")).isEqualTo("walrus ****");

    book.put("block:walrus", (byte[]) null);
    assertThat(book.rejections()).isEmpty();
  }
}
