package dev.wmafe.rig;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.remote.RemoteWebDriver;
import org.openqa.selenium.support.ui.WebDriverWait;

/** A headless browser at 1024 x 700, the smallest size that the page is made for. */
public final class Browser implements AutoCloseable {
  public final RemoteWebDriver driver;

  /** Starts it, with downloads going to this folder. Skips the test if it is not installed. */
  public Browser(BrowserKind kind, Path downloads) {
    driver = kind.start(downloads);
    resize(1024, 700);
  }

  /** Sets the size of what the window shows. */
  public void resize(int width, int height) {
    List<?> frame = (List<?>) run("return [outerWidth - innerWidth, outerHeight - innerHeight]");
    driver
        .manage()
        .window()
        .setSize(
            new Dimension(
                width + ((Number) frame.get(0)).intValue(),
                height + ((Number) frame.get(1)).intValue()));
  }

  /** Loads the bench page, and waits until it has connected. */
  public void open(String address) {
    errors();
    driver.get(address);
    run(
        """
        performance.setResourceTimingBufferSize(100000);
        window.uncaught = [];
        addEventListener('error', (event) => uncaught.push(event.message));
        addEventListener('unhandledrejection', (event) => uncaught.push(String(event.reason)));
        """);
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

  /** The text that an element shows, scrolled into sight or not. Empty if it is hidden. */
  public String text(String id) {
    return (String)
        run(
            "const node = document.getElementById('"
                + id
                + "'); return node.checkVisibility() ? node.innerText : ''");
  }

  /** Whether an element has this class. */
  public boolean has(String id, String className) {
    return run("return document.getElementById('"
            + id
            + "').classList.contains('"
            + className
            + "')")
        .equals(true);
  }

  /** Sends keys to whatever has the focus. */
  public void press(CharSequence... keys) {
    driver.switchTo().activeElement().sendKeys(keys);
  }

  /** What a box holds. */
  public String value(String id) {
    return (String) run("return document.getElementById('" + id + "').value");
  }

  /** Replaces what a box holds, and presses Enter. */
  public void type(String id, String text) {
    overwrite(id, text + Keys.ENTER);
  }

  /** Replaces what a box holds, and leaves it at that. */
  public void overwrite(String id, String keys) {
    // Firefox keeps Ctrl down until the end of a call.
    WebElement box = find(id);
    box.sendKeys(Keys.chord(Keys.CONTROL, "a"));
    box.sendKeys(keys);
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
    new WebDriverWait(driver, Duration.ofSeconds(30), Duration.ofMillis(60))
        .ignoring(StaleElementReferenceException.class)
        .withMessage(
            () -> String.join("\n", what, text("banner"), text("messages"), errors().toString()))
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

  /**
   * Exceptions, and what Chromium's console has logged, but for the requests that tests make fail.
   */
  public List<String> errors() {
    Stream<String> console =
        driver instanceof ChromeDriver
            ? driver.manage().logs().get("browser").getAll().stream().map(LogEntry::getMessage)
            : ((List<?>) run("return window.uncaught?.splice(0) || []"))
                .stream().map(String::valueOf);
    return console
        .filter(
            message ->
                !message.matches(".*/api/v1/.*(status of (40[019]|42[23]|50[23])|net::ERR_).*"))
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
