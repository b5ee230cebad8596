package dev.wmafe.web.internal;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import dev.wmafe.AfeException;
import dev.wmafe.Clocks;
import dev.wmafe.Frequency;
import dev.wmafe.Setting;
import dev.wmafe.bringup.Profile;
import dev.wmafe.bringup.shared.verbs.Calibrations;
import dev.wmafe.imaging.Calibration;
import dev.wmafe.imaging.Targets;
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

  private record Ask(
      @Nullable Map<String, @Nullable String> values,
      @Nullable String gesture,
      boolean lineByLine) {
    String text(String name) {
      return values == null ? "" : Objects.requireNonNullElse(values.get(name), "").strip();
    }

    int number(String name) {
      return Numbers.parseCode(text(name))
          .orElseThrow(
              () ->
                  AfeException.invalid(
                      "The " + name + ", " + Names.quote(text(name)) + ", is not a whole number."));
    }

    Optional<Frequency> rate(String name) {
      return Optional.of(text(name)).filter(rate -> !rate.isEmpty()).map(Frequency::parse);
    }
  }

  private final PageModel<C> bench;
  private final Layout layout;

  public Actions(PageModel<C> bench) {
    this.bench = bench;
    layout = Layout.of(bench.chip);
  }

  /** The answer to a request that changes nothing, or null if there is no such route. */
  @Nullable Object get(String route) {
    return switch (route) {
      case "layout" -> layout;
      case "view" -> bench.view();
      case "profile" -> Map.of("text", bench.profile().toToml());
      default -> null;
    };
  }

  long version() {
    return bench.view().version();
  }

  @Nullable Object post(String route, byte[] body, boolean forced) {
    switch (route) {
      case "set" -> set(ask(body), forced);
      case "write" -> bench.write(write(ask(body)), forced);
      case "clocks" -> bench.setClocks(clocks(ask(body)));
      case "reset" -> bench.reset();
      case "undo" -> bench.undo();
      case "restore" -> bench.restore();
      case "read" -> bench.read();
      case "load" -> bench.load(profile(body), forced);
      case "compare" -> bench.compare(profile(body));
      case "forget" -> bench.compare(null);
      case "calibrate" -> calibrate(ask(body));
      case "capture" -> {
        return Map.of(
            "traces",
            bench.capture(
                Names.choose(ask(body).text("light"), List.of(Light.values()), "a light")));
      }
      default -> {
        return null;
      }
    }
    return bench.view();
  }

  private void set(Ask ask, boolean forced) {
    List<Setting<? super C>> settings = new ArrayList<>();
    Objects.requireNonNullElse(ask.values, Map.<String, String>of())
        .keySet()
        .forEach(field -> settings.add(bench.chip.parse(field, ask.text(field))));
    bench.set(settings, forced, Objects.requireNonNullElse(ask.gesture, ""));
  }

  private static Frame.Write write(Ask ask) {
    return new Frame.Write(
        ask.number("address"),
        Numbers.parseHex(ask.text("byte"))
            .orElseThrow(
                () ->
                    AfeException.invalid(
                        Names.quote(ask.text("byte"))
                            + " is not a byte. Give hex, from 00 to FF.")));
  }

  private static Clocks clocks(Ask ask) {
    return new Clocks(ask.rate("mclk"), ask.rate("pixelRate"));
  }

  private Profile<C> profile(byte[] body) {
    return Profile.parse("profile", TextFile.decode("The profile", body, LARGEST_BODY))
        .forChip(bench.chip);
  }

  private void calibrate(Ask ask) {
    Calibration plan = Calibration.to(new Targets(ask.number("black"), ask.number("white")));
    boolean masked = !ask.text("darkPixels").isEmpty();
    plan = masked ? Calibrations.withDarkPixels(plan, ask.text("darkPixels")) : plan;
    bench.calibrate(ask.lineByLine ? plan.withLineByLine() : plan, masked ? 3 : 6, ask.lineByLine);
  }

  private static Ask ask(byte[] body) {
    try {
      return Objects.requireNonNullElse(
          GSON.fromJson(new String(body, StandardCharsets.UTF_8), Ask.class),
          new Ask(null, null, false));
    } catch (JsonParseException e) {
      throw new AfeException(
          AfeException.Kind.INVALID, "The request is not the JSON that the page sends.", e);
    }
  }

  static byte[] json(Object value) {
    return GSON.toJson(value).getBytes(StandardCharsets.UTF_8);
  }
}
