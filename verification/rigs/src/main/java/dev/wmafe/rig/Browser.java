package dev.wmafe.rig;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.support.ui.WebDriverWait;

/** Headless Chromium at 1280 x 720, which can reach nothing but loopback. */
public final class Browser implements AutoCloseable {
  public static final String PACKAGES = "chromium chromium-driver";

  public final ChromeDriver driver;

  /** Starts it, with downloads going to this folder. */
  public Browser(Path downloads) {
    ChromeOptions options = new ChromeOptions().setBinary(onPath("chromium").orElseThrow());
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--disable-dev-shm-usage",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--no-proxy-server",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    if ("root".equals(System.getProperty("user.name"))) {
      options.addArguments("--no-sandbox"); // Chromium will not start as root with it
    }
    options.setExperimentalOption(
        "prefs",
        Map.of(
            "download.default_directory",
            downloads.toString(),
            "profile.default_content_setting_values.automatic_downloads",
            1));
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(onPath("chromedriver").orElseThrow())
                .build(),
            options);
    driver.executeCdpCommand(
        "Page.addScriptToEvaluateOnNewDocument",
        Map.of("source", "performance.setResourceTimingBufferSize(100000)"));
  }

  /** Whether {@link #PACKAGES} are installed. */
  public static boolean isAvailable() {
    return onPath("chromium").isPresent() && onPath("chromedriver").isPresent();
  }

  private static Optional<File> onPath(String program) {
    return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
        .map(folder -> new File(folder, program))
        .filter(File::canExecute)
        .findFirst();
  }

  /** Loads the bench page, and waits until it has connected. */
  public void open(String address) {
    driver.get("about:blank");
    errors();
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", 1280, "height", 720, "deviceScaleFactor", 1, "mobile", false));
    driver.get(address);
    until("the page loads", () -> !text("status").equals("Connecting"));
  }

  /** The element with this id. */
  public WebElement find(String id) {
    return driver.findElement(By.id(id));
  }

  /** Clicks an element. */
  public void click(String id) {
    find(id).click();
  }

  /** The text that an element shows. */
  public String text(String id) {
    return find(id).getText();
  }

  /** What a box holds. */
  public String value(String id) {
    return Objects.requireNonNull(find(id).getDomProperty("value"));
  }

  /** Replaces what a box holds, and presses Enter. */
  public void type(String id, String text) {
    find(id).sendKeys(Keys.chord(Keys.CONTROL, "a"), text, Keys.ENTER);
  }

  /** Runs JavaScript in the page. */
  public Object run(String script) {
    return Objects.requireNonNullElse(driver.executeScript(script), "");
  }

  /** What a plot's canvas shows. */
  public String picture(String id) {
    return (String) run("return document.querySelector('#" + id + " canvas').toDataURL()");
  }

  /** Waits up to 30 s for something to hold. */
  public void until(String what, BooleanSupplier holds) {
    new WebDriverWait(driver, Duration.ofSeconds(30), Duration.ofMillis(30))
        .ignoring(StaleElementReferenceException.class)
        .withMessage(() -> what + "; " + text("banner") + text("refusal") + errors())
        .until(unused -> holds.getAsBoolean());
  }

  /** Waits for an element to show some text. */
  public void untilText(String id, String part) {
    until(id + " has " + part, () -> text(id).contains(part));
  }

  /** Waits for a box to hold a value. */
  public void untilValue(String id, String value) {
    until(id + " is " + value, () -> value(id).equals(value));
  }

  /** What the console has logged since the last call, but for the refusals that tests provoke. */
  public List<String> errors() {
    return driver.manage().logs().get("browser").getAll().stream()
        .map(LogEntry::getMessage)
        .filter(message -> !message.matches(".*/api/v1/.*status of (400|409|422|423|502|503).*"))
        .toList();
  }

  /** The path of everything that the page has asked for since it was opened. */
  public List<String> requests() {
    return ((List<?>)
            run(
                "return performance.getEntriesByType('resource').map(each => new"
                    + " URL(each.name).pathname)"))
        .stream().map(String::valueOf).toList();
  }

  /** Leaves a picture in target/screenshots, for people to look at. */
  public void screenshot(String name) throws IOException {
    Files.write(
        Files.createDirectories(Path.of("target/screenshots")).resolve(name + ".png"),
        driver.getScreenshotAs(OutputType.BYTES));
  }

  @Override
  public void close() {
    driver.quit();
  }
}
