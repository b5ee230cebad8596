package dev.wmafe.web.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.rig.Browser;
import dev.wmafe.rig.BrowserKind;
import dev.wmafe.simulator.ChipModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.support.ui.Select;

/**
 * The page in a real browser, judged by the simulated chip. The tests of one JVM share their
 * browsers.
 */
abstract class OnThePage {
  private static final Path DOWNLOADS =
      Path.of("target/downloads", "" + ProcessHandle.current().pid()).toAbsolutePath();
  private static final Map<BrowserKind, Browser> BROWSERS = new EnumMap<>(BrowserKind.class);

  @TempDir Path folder;
  Browser page;
  Rig rig;
  Link link;

  static {
    Runtime.getRuntime()
        .addShutdownHook(new Thread(() -> BROWSERS.values().forEach(Browser::close)));
  }

  @BeforeEach
  void startTheBrowser() throws IOException {
    Files.createDirectories(DOWNLOADS);
    use(BrowserKind.CHROMIUM);
  }

  void use(BrowserKind kind) {
    page = BROWSERS.computeIfAbsent(kind, key -> new Browser(key, DOWNLOADS));
  }

  @AfterEach
  void nothingWentWrongAndOnlyTheApiWasAsked() throws IOException {
    if (rig != null) {
      try (Rig stopped = rig;
          Link cut = link) {
        List<String> errors = page.errors();
        List<String> requests = page.requests();
        page.run("sessionStorage.clear()");
        page.driver.get("about:blank");
        assertThat(errors).isEmpty();
        assertThat(requests)
            .contains("/api/v1/view")
            .allMatch(path -> path.matches("/api/v1/.+|/[\\w.]+\\.(js|css|svg)"));
      }
    }
  }

  /** Opens the page on a chip at its defaults. */
  void open(ChipModel model, Rig.Pixels pixels) {
    rig = new Rig(model, folder, pixels);
    page.open(rig.server.address());
    if (model == ChipModel.WM8146) {
      page.untilText("status", "State unknown");
      page.click("banner-reset");
    }
    page.untilText("status", model == ChipModel.WM8146 ? "not read back" : "Read back");
  }

  /** Opens the page on a WM8199, through {@link #link}. */
  void openThroughALink() throws IOException {
    rig = new Rig(ChipModel.WM8199, folder, Rig.Pixels.NONE);
    link = new Link(rig.server);
    page.open(link.address());
  }

  /** Types a value, and waits until it has been answered. */
  void enter(String id, String text) {
    page.type(id, text);
    settle();
  }

  /** Clicks, and waits until that has been answered. */
  void press(String id) {
    page.click(id);
    settle();
  }

  void settle() {
    page.until(
        "nothing is on its way",
        () -> page.run("return document.querySelector('.pending')").equals(""));
  }

  void untilMessage(String part) {
    page.untilText("messages", part);
  }

  void choose(String id, String value) {
    new Select(page.find(id)).selectByValue(value);
  }

  /** {@code button} is load or compare. */
  void pick(String button, Path file) {
    page.find(button + "-file").sendKeys(file.toAbsolutePath().normalize().toString());
  }

  Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  Path download(String button, String name) throws IOException {
    Path file = DOWNLOADS.resolve(name);
    Files.deleteIfExists(file);
    page.click(button);
    page.until(name + " arrives", () -> file.toFile().length() > 0);
    return file;
  }

  /** As the live line's figures give it. */
  double redMean() {
    return Double.parseDouble(page.text("figures").split(" ", -1)[0]);
  }

  void sendAnyway() {
    page.driver.findElement(By.className("force")).click();
    settle();
  }

  long requestsFor(String route) {
    return page.requests().stream().filter(("/api/v1/" + route)::equals).count();
  }

  /** Waits until the page has asked for its view a few more times. */
  void letTheViewArrive() {
    long views = requestsFor("view");
    page.until("the page looks again", () -> requestsFor("view") > views + 1);
  }
}
