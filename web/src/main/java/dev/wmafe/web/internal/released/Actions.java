package dev.wmafe.web.internal.released;

import dev.wmafe.AfeException;
import dev.wmafe.Clocks;
import dev.wmafe.Setting;
import dev.wmafe.WriteOption;
import dev.wmafe.board.shared.Registers;
import dev.wmafe.bringup.Profile;
import dev.wmafe.bringup.shared.verbs.ImagingOptions;
import dev.wmafe.pixels.Light;
import dev.wmafe.shared.files.TextFile;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.shared.text.PixelRanges;
import dev.wmafe.transport.Frame;
import dev.wmafe.web.internal.Bench;
import dev.wmafe.web.internal.CalibrationWish;
import dev.wmafe.web.internal.Compared;
import dev.wmafe.web.internal.Layout;
import dev.wmafe.web.internal.PageModel;
import dev.wmafe.web.internal.Task;
import dev.wmafe.web.internal.Upload;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What each of the page's requests does. None of them takes a file's name or a command. */
final class Actions<C> {
  private final Bench<C> bench;
  private final PageModel<C> page;
  private final Registers<C> registers;

  Actions(Bench<C> bench) {
    this.bench = bench;
    page = bench.page();
    registers = bench.board().registers(bench.chip());
  }

  /** The answer to a request that changes nothing, or null if there is no such route. */
  @Nullable Object get(String route) {
    return switch (route) {
      case "layout" -> Layout.of(bench.chip());
      case "view" -> page.view();
      case "profile" -> Map.of("text", page.profile().toToml());
      default -> null;
    };
  }

  @Nullable Object post(String route, byte[] body, boolean forced) {
    switch (route) {
      case "set" -> set(RequestBody.of(body), forced);
      case "write" -> write(frame(RequestBody.of(body)), forced);
      case "clocks" -> page.setSetup(clocks(RequestBody.of(body)), bench.board().coupling());
      case "reset" -> page.change(registers::reset, Optional.of(""), "");
      case "undo" -> page.undo();
      case "restore" -> page.restore();
      case "read" -> page.read();
      case "load" -> load(profile(body), forced);
      case "compare" -> page.compare(new Compared<>("profile", profile(body)));
      case "forget" -> page.compare(null);
      case "calibrate" -> calibrate(RequestBody.of(body));
      case "capture" -> {
        return Map.of(
            "traces",
            bench
                .captures()
                .preview(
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
    request.names().forEach(field -> settings.add(bench.chip().parse(field, request.text(field))));
    page.change(
        () -> registers.set(settings, Clocks.UNKNOWN, options(forced)),
        Optional.empty(),
        Objects.requireNonNullElse(request.gesture(), ""));
  }

  private void write(Frame.Write write, boolean forced) {
    page.change(
        () -> {
          registers.known();
          return registers.write(List.of(write), Clocks.UNKNOWN, options(forced));
        },
        Optional.empty(),
        "");
  }

  private void load(Profile<C> profile, boolean forced) {
    page.change(() -> page.apply(profile, options(forced)), Optional.of(profile.description()), "");
  }

  private static WriteOption[] options(boolean forced) {
    return forced ? new WriteOption[] {WriteOption.FORCE} : new WriteOption[0];
  }

  private static Frame.Write frame(RequestBody request) {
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
    return Profile.parse("profile", TextFile.decode("The profile", body, Upload.LARGEST))
        .forChip(bench.chip());
  }

  private void calibrate(RequestBody request) {
    CalibrationWish wish =
        new CalibrationWish(
            ImagingOptions.targets(
                bench.chip(),
                Optional.of(request.number("black")),
                Optional.of(request.number("white"))),
            Optional.of(request.text("darkPixels"))
                .filter(range -> !range.isEmpty())
                .map(PixelRanges::parse),
            request.lineByLine(),
            request.peak());
    bench.jobs().start(Task.calibration(bench, wish));
  }
}
