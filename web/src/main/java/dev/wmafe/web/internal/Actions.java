package dev.wmafe.web.internal;

import com.google.gson.Gson;
import dev.wmafe.AfeException;
import dev.wmafe.Clocks;
import dev.wmafe.Setting;
import dev.wmafe.bringup.Profile;
import dev.wmafe.bringup.shared.verbs.Calibrations;
import dev.wmafe.bringup.shared.verbs.ImagingOptions;
import dev.wmafe.imaging.Calibration;
import dev.wmafe.pixels.Light;
import dev.wmafe.shared.files.TextFile;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.transport.Frame;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What each of the page's requests does. None of them takes a file's name or a command. */
public final class Actions<C> {
  static final int LARGEST_BODY = 1 << 20;

  private static final Gson GSON = new Gson();

  private final PageModel<C> page;
  private final Layout layout;

  public Actions(PageModel<C> page) {
    this.page = page;
    layout = Layout.of(page.chip);
  }

  /** The answer to a request that changes nothing, or null if there is no such route. */
  @Nullable Object get(String route) {
    return switch (route) {
      case "layout" -> layout;
      case "view" -> page.view();
      case "profile" -> Map.of("text", page.profile().toToml());
      default -> null;
    };
  }

  long version() {
    return page.view().version();
  }

  @Nullable Object post(String route, byte[] body, boolean forced) {
    switch (route) {
      case "set" -> set(RequestBody.of(body), forced);
      case "write" -> page.write(write(RequestBody.of(body)), forced);
      case "clocks" -> page.setClocks(clocks(RequestBody.of(body)));
      case "reset" -> page.reset();
      case "undo" -> page.undo();
      case "restore" -> page.restore();
      case "read" -> page.read();
      case "load" -> page.load(profile(body), forced);
      case "compare" -> page.compare(profile(body));
      case "forget" -> page.compare(null);
      case "calibrate" -> calibrate(RequestBody.of(body));
      case "capture" -> {
        return Map.of(
            "traces",
            page.capture(
                Names.choose(
                    RequestBody.of(body).text("light"), List.of(Light.values()), "a light")));
      }
      default -> {
        return null;
      }
    }
    return page.view();
  }

  private void set(RequestBody request, boolean forced) {
    List<Setting<? super C>> settings = new ArrayList<>();
    request.names().forEach(field -> settings.add(page.chip.parse(field, request.text(field))));
    page.set(settings, forced, Objects.requireNonNullElse(request.gesture(), ""));
  }

  private static Frame.Write write(RequestBody request) {
    return new Frame.Write(
        request.number("address"),
        Numbers.parseHex(request.text("byte"))
            .orElseThrow(
                () ->
                    AfeException.invalid(
                        Names.quote(request.text("byte"))
                            + " is not a byte. Give hex, from 00 to FF.")));
  }

  private static Clocks clocks(RequestBody request) {
    return new Clocks(request.rate("mclk"), request.rate("pixelRate"));
  }

  private Profile<C> profile(byte[] body) {
    return Profile.parse("profile", TextFile.decode("The profile", body, LARGEST_BODY))
        .forChip(page.chip);
  }

  private void calibrate(RequestBody request) {
    Calibration plan =
        Calibration.to(
            ImagingOptions.targets(
                page.chip,
                Optional.of(request.number("black")),
                Optional.of(request.number("white"))));
    boolean masked = !request.text("darkPixels").isEmpty();
    plan = masked ? Calibrations.withDarkPixels(plan, request.text("darkPixels")) : plan;
    plan = request.peak() ? plan.withPeakWhite() : plan;
    page.calibrate(
        request.lineByLine() ? plan.withLineByLine() : plan, masked ? 3 : 6, request.lineByLine());
  }

  static byte[] json(Object value) {
    return GSON.toJson(value).getBytes(StandardCharsets.UTF_8);
  }
}
