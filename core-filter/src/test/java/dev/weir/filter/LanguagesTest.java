package dev.weir.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LanguagesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          en    |       | so eine Scheiße              | false
          en    | de    | so eine Scheiße              | true
          en    | pt-BR | que caralho                  | true
          en    | PT_br | que caralho                  | true
          en    | nb    | jævla drittsekk              | true
          en    | de    | fuck, schon wieder           | true
          en    | de    | das Buch ist dick            | false
          en    | de    | Musikunterricht              | false
          en    | sv    | filmen är slut               | false
          en    | el    | oh crap                      | true
          none  | de    | so eine Scheiße              | false
          en,sv |       | slut                         | false
          en,sv |       | filmen är inte slut än       | false
          en,sv |       | she is such a slut           | true
          en,sv |       | slüt or $lut                 | true
          en,de |       | das Buch ist sehr dick       | false
          en,de |       | why are you such a dick      | true
          en,de |       | Arschloch                    | true
          auto  |       | slut                         | true
          auto  |       | det är inte slut än          | false
          auto  |       | kurwa                        | true
          auto  |       | ну ты и мудак                | true
          auto  |       | 씨발                         | true
          auto  |       | 你这个傻逼                   | true
          auto  |       | I got a pic of the con today | false
          auto  |       | rezem por nós que não é fácil | false
          auto  |       | what a bītch                 | true
          en    | auto  | putain de merde              | true
          es    |       | feliz año nuevo              | false
          tr    |       | sık sık gelirim              | false
          tr    |       | SİKTİR git                   | true
          ru    |       | xyй                          | true
          """)
  void theMessageOrTheSettingsPickThePacks(
      String configured, String language, String text, boolean flagged) {
    Filter filter = Filter.builder().languages(configured.split(",", -1)).build();

    assertThat(filter.check(text, language).flagged())
        .as("%s", filter.explain(text, language))
        .isEqualTo(flagged);
  }

  @Test
  void aRuleWithALanguageKeepsToItAndToItsLetters() {
    Filter filter =
        Filter.builder()
            .add(
                List.of(
                    Rule.block("cana").withLanguage("es"), Rule.block("otter").withLanguage("el")))
            .build();

    assertThat(filter.flags("cana", "es-MX")).isTrue();
    assertThat(filter.flags("caña", "es")).isFalse();
    assertThat(filter.flags("cana")).isFalse();
    assertThat(filter.toBuilder().languages("es").build().flags("cana")).isTrue();
    assertThat(filter.flags("otter", "el")).isTrue();
    assertThat(filter.flags("otter", "es")).isFalse();
  }

  @Test
  void packsAreFoldedAgainWhenAFoldIsOff() {
    Filter filter = Filter.builder().languages("es").without(Disguise.ACCENTS).build();

    assertThat(filter.mask("coño mïerda")).isEqualTo("**** mïerda");
  }

  @Test
  void anUnknownLanguageIsRefusedWithTheChoices() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Filter.builder().languages("english"))
        .withMessageContainingAll("english", "auto", "tlh");
  }
}
