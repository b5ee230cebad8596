package dev.wmafe.rig;

import java.io.File;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.firefox.FirefoxDriver;
import org.openqa.selenium.firefox.FirefoxOptions;
import org.openqa.selenium.firefox.GeckoDriverService;
import org.openqa.selenium.remote.RemoteWebDriver;

/** The browsers that drive the page. Each runs headless, and can look up no host's name. */
public enum BrowserKind {
  CHROMIUM("chromium chromium-driver", "chromedriver", "chromium"),
  FIREFOX("firefox-esr, and geckodriver from conda-forge", "geckodriver", "firefox-esr firefox");

  private final String packages;
  private final String driverName;
  private final String programNames;

  BrowserKind(String packages, String driverName, String programNames) {
    this.packages = packages;
    this.driverName = driverName;
    this.programNames = programNames;
  }

  private Optional<File> driver() {
    return onPath(driverName).findFirst();
  }

  private Optional<File> program() {
    return Stream.of(programNames.split(" ", -1)).flatMap(BrowserKind::onPath).findFirst();
  }

  private static Stream<File> onPath(String program) {
    return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
        .map(folder -> new File(folder, program))
        .filter(File::canExecute);
  }

  /** Skips the calling test unless the browser and its driver are installed. */
  public void require() {
    Prerequisites.require(driver().isPresent() && program().isPresent(), packages);
  }

  RemoteWebDriver start(Path downloads) {
    require();
    return this == CHROMIUM ? chromium(downloads) : firefox(downloads);
  }

  private RemoteWebDriver chromium(Path downloads) {
    ChromeOptions options = new ChromeOptions().setBinary(program().orElseThrow());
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
    return new ChromeDriver(
        new ChromeDriverService.Builder().usingDriverExecutable(driver().orElseThrow()).build(),
        options);
  }

  private RemoteWebDriver firefox(Path downloads) {
    FirefoxOptions options =
        new FirefoxOptions().setBinary(program().orElseThrow().toPath()).addArguments("-headless");
    Map.of(
            "network.dns.disabled",
            true,
            "network.proxy.type",
            0,
            "browser.download.folderList",
            2,
            "browser.download.dir",
            downloads.toString(),
            "browser.download.alwaysOpenPanel",
            false)
        .forEach(options::addPreference);
    return new FirefoxDriver(
        new GeckoDriverService.Builder().usingDriverExecutable(driver().orElseThrow()).build(),
        options);
  }
}
