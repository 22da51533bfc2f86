package dev.weir.local.operations;

import static dev.weir.local.WeirProcess.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.local.TestPipeline;
import dev.weir.local.WeirProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogType;

/** One visit to the console in headless Chromium, from signing in until Weir goes away. */
@Tag("operations")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ConsoleIT {
  private static final String TOKEN = "a-token-for-this-test";

  private final TestPipeline names = new TestPipeline();
  private WeirProcess weir;
  private ChromeDriver browser;

  @BeforeAll
  void open(@TempDir Path home) throws IOException {
    Path words = Files.write(home.resolve("words"), List.of("plum", "plumber", "plumage", "plump"));
    names.set("http.token", TOKEN).set("rules.dictionary", words.toString());
    weir = WeirProcess.run(names.settings());
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(Tools.onPath("chromium"))
            .addArguments(
                "--headless",
                "--window-size=1360,1100",
                "--disable-gpu",
                "--disable-quic",
                "--disable-dev-shm-usage",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    var driver =
        new ChromeDriverService.Builder().usingDriverExecutable(Tools.onPath("chromedriver"));
    browser = new ChromeDriver(driver.build(), options);
    browser.get(weir.awaitReady().url());
  }

  @AfterAll
  void close() {
    if (browser != null) {
      browser.quit();
    }
    weir.close();
    names.close();
  }

  private WebElement find(String selector) {
    return browser.findElement(By.cssSelector(selector));
  }

  private void expect(String selector, String... texts) {
    eventually(() -> assertThat(find(selector).getText()).contains(texts));
  }

  private void click(String selector) {
    eventually(() -> find(selector).click());
  }

  private void type(String selector, CharSequence... keys) {
    eventually(() -> find(selector).clear());
    find(selector).sendKeys(keys);
  }

  @Test
  @Order(1)
  void itAsksForTheTokenAndThenSaysWhatIsEmpty() {
    type("#token", "not the token", Keys.ENTER);
    expect("#sign-in", "That is not the token");
    type("#token", TOKEN, Keys.ENTER);

    expect("#state", "unning");
    expect("main", "Nothing flagged yet", "No rules of your own yet", "This instance", "Cluster");
  }

  @Test
  @Order(2)
  void flaggedMessagesAreHighlightedAndTheirMarkupStaysText() {
    names.send("{'text': '<b>bold</b> 😀 sh1t', 'user': '<i>ann</i>', 'scope': 'acme'}");

    expect("#feed", "<b>bold</b>", "<i>ann</i>");
    assertThat(find("#feed mark").getText()).isEqualTo("sh1t");
    assertThat(browser.findElements(By.cssSelector("#feed b, #feed i"))).isEmpty();
    expect("#acted-note", "100.0%");
    for (String chart : List.of("#traffic", "#actions", "#delay")) {
      eventually(
          () -> assertThat(find(chart + " .curve").getDomAttribute("d")).doesNotContain("NaN"));
    }
  }

  @Test
  @Order(3)
  void oneClickAllowsAMatchInItsScopeAndAnotherUndoesThat() {
    type("#try [name=scope]", "acme");
    type("#try textarea", "sh1t");
    expect("#tried", "****", "built in");

    click("#feed button");
    expect("#tried", "pass", "but is allowed");
    expect("#rules", "allow", "sh1t", "acme");
    type("#try [name=scope]", "elsewhere");
    expect("#tried", "****");

    browser.navigate().refresh();
    click("#rules button");
    expect("#rules-note", "No rules of your own yet");
    click("#feed button");
    expect("#toast", "is now allowed in acme");
    click("#toast button");
    expect("#feed button", "Allow this");
    expect("#rules-note", "No rules of your own yet");
  }

  @Test
  @Order(4)
  void aRuleIsAddedAfterItsWarningsThenFoundAndRemoved() throws Exception {
    type("#add [name=term]", "plum*", Keys.ENTER);
    expect("#trial", "plumber", "anyway");
    assertThat(weir.check("a plumber", TOKEN).body()).contains("a plumber");
    click("#trial button");
    eventually(() -> assertThat(weir.check("a plumber", TOKEN).body()).contains("a *******"));

    type("#add [name=term]", "walrus", Keys.ENTER);
    names.rule("<u>odd</u>", "{'kind': 'what'}");
    expect("#rules", "plum*", "walrus", "rejected", "<u>odd</u>");
    type("#search", "PLUM");
    eventually(() -> assertThat(browser.findElements(By.cssSelector("#rules li"))).hasSize(1));
    click("#rules button");
    expect("#rules-note", "No rule matches");
    eventually(() -> assertThat(weir.check("a plumber", TOKEN).body()).contains("a plumber"));
  }

  @Test
  @Order(5)
  void itFitsAPhoneLoadsNothingFromElsewhereAndRaisesNoError() {
    browser.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", 360, "height", 740, "deviceScaleFactor", 1, "mobile", false));

    assertThat((Long) browser.executeScript("return document.documentElement.scrollWidth"))
        .isLessThanOrEqualTo(360);
    assertThat(
            (List<?>)
                browser.executeScript(
                    "return performance.getEntriesByType('resource').map(r => r.name)"))
        .isNotEmpty()
        .allMatch(name -> name.toString().startsWith(weir.url()));
    assertThat(browser.manage().logs().get(LogType.BROWSER).getAll())
        .allMatch(entry -> entry.getMessage().contains("401"));
  }

  @Test
  @Order(6)
  void itSaysWhenWeirHasGone() throws InterruptedException {
    weir.terminate();

    expect("#banner", "Weir is not answering");
  }
}
