package dev.weir.rules.internal.find;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.filter.Rule;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FindersTest {
  private static final List<Rule> RULES =
      Detector.rules(
          EnumSet.allOf(Detector.class),
          Domains.of(List.of("https://Example.com/", "ok.bad.example")),
          Domains.of(List.of("*.bad.example", "ads.example.com", "bücher.example")));

  private static List<String> found(String text) {
    List<String> found = new ArrayList<>();
    for (Rule rule : RULES) {
      rule.finder()
          .find(text, (from, to) -> found.add(rule.term() + " " + text.substring(from, to)));
    }
    return found;
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          write to ann.o'neil+x@mail.example.org.   => email ann.o'neil+x@mail.example.org
          请写信给ann@example.org谢谢                => email ann@example.org
          call (202) 555-0143, please               => phone (202) 555-0143
          call 2025550143                           => phone 2025550143
          call +44 20 7946 0958.                    => phone +44 20 7946 0958
          call 020 7946 0958                        => phone 020 7946 0958
          appelle le 01.99.00.12.34                 => phone 01.99.00.12.34
          at 192.0.2.17:25565                       => ip 192.0.2.17
          at 192.0.2.17.                            => ip 192.0.2.17
          at 2001:db8::8a2e:370:7334 now            => ip 2001:db8::8a2e:370:7334
          at 2001:db8:0:0:0:0:2:1                   => ip 2001:db8:0:0:0:0:2:1
          pay 4111 1111 1111 1111 123               => card 4111 1111 1111 1111
          pay 5555-5555-5555-4444                   => card 5555-5555-5555-4444
          pay 378282246310005!                      => card 378282246310005
          pay 3782 822463 10005                     => card 3782 822463 10005
          see https://other.example/a?b=c.          => url https://other.example/a?b=c
          (www.other.example)                       => url www.other.example
          join example.net                          => url example.net
          join other.example/abc                    => url other.example/abc
          https://example.com.other.example         => url https://example.com.other.example
          https://notexample.com                    => url https://notexample.com
          https://example.com/go?to=example.net     => url example.net
          see bad.example                           => blocked-domain bad.example
          HTTP://WWW.BAD.EXAMPLE./x                 => blocked-domain HTTP://WWW.BAD.EXAMPLE./x
          https://b%61d.example                     => blocked-domain https://b%61d.example
          see ｂａｄ。example                        => blocked-domain ｂａｄ。example
          https://xn--bcher-kva.example             => blocked-domain https://xn--bcher-kva.example
          https://ads.example.com/1                 => blocked-domain https://ads.example.com/1
          """)
  void findsEachKind(String text, String expected) {
    assertThat(found(text)).containsExactly(expected);
  }

  @Test
  void anAllowedDomainInFrontOfAnAtSignIsNotTheHost() {
    assertThat(found("https://example.com@bad.example/x"))
        .contains("blocked-domain https://example.com@bad.example/x");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "hi @ann, meet me @ 5.30",
        "on 2024-01-15 10:30:45 or 01.02.2024 10:30",
        "that is 1 000 000 000 or 2,500,000,000 or $2025550143",
        "order 4111 1111 1111 1112",
        "at 1700000000000 exactly",
        "version 1.2.3.4.5 or v1.2.3.4 or 300.1.1.1",
        "std::vector and dead::beef and list[1::2]",
        "open notes.txt, then go.it is fine",
        "https://example.com/index.html and docs.example.com",
        "https://ok.bad.example and notbad.example",
        "pi is 3.14159265358979"
      })
  void leavesOrdinaryTextAlone(String text) {
    assertThat(found(text)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.", "a@", "1", "1 ", "1.", "1:", "4111 ", "http://", "a-", "%."})
  void aLongRunDoesNotOverflowTheStack(String unit) {
    String run = unit.repeat(65_536 / unit.length());

    assertThat(found(run + " x@example.org")).contains("email x@example.org");
  }

  @Property(seed = "1", tries = 500)
  void spansAreInRange(@ForAll @Chars({'a', '4', '0', '.', ':', '/', '@', '%', ' '}) String text) {
    assertThat(found("http://" + text)).allMatch(span -> !span.endsWith(" "));
  }
}
