package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.Field;
import dev.wmafe.board.shared.Board;
import dev.wmafe.board.shared.Registers;
import dev.wmafe.bringup.shared.camera.Camera;
import dev.wmafe.bringup.shared.command.Columns;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.bringup.shared.command.Reports;
import dev.wmafe.bringup.shared.command.Wording;
import dev.wmafe.imaging.Calibrated;
import dev.wmafe.imaging.Calibration;
import dev.wmafe.pixels.LineSource;
import dev.wmafe.pixels.SensorLayout;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.shared.text.Quantity;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What the calibrate command and the server have in common. */
public final class Calibrations {
  private Calibrations() {}

  /**
   * Runs a calibration on what the camera's sensor has of a picture. Black is from the dark pixels
   * that were given, or else from a dark line if the light can be switched, or else from the
   * sensor's own dark pixels.
   */
  public static <C> Calibrated<C> run(
      Board board,
      Chip<C> chip,
      Calibration calibration,
      Camera camera,
      Optional<SensorLayout.Range> given) {
    camera.requireLive("A calibration");
    if (given.isPresent() && !camera.marksLines()) {
      throw AfeException.invalid(
          "This source does not know where a line starts, so its dark pixels cannot be found. Give"
              + " --lamp in their place, or use a source that marks its lines.");
    }
    Optional<SensorLayout> sensor = camera.sensor().filter(layout -> camera.marksLines());
    Optional<SensorLayout.Range> dark =
        given.or(
            () -> sensor.filter(layout -> !camera.switchesLight()).flatMap(SensorLayout::dark));
    if (dark.isEmpty()) {
      camera.requireSwitchedLight("With no dark pixels a calibration needs a dark line");
    }
    if (sensor.isEmpty()) {
      Calibration masked =
          dark.map(range -> calibration.withDarkPixels(range.first(), range.last()))
              .orElse(calibration);
      return run(board, chip, masked, camera);
    }
    // This refuses dark pixels that are not the sensor's to give.
    SensorLayout layout =
        dark.map(range -> sensor.get().withDark(range.first(), range.last())).orElse(sensor.get());
    List<SensorLayout.Range> kept =
        Stream.concat(dark.stream(), Stream.of(layout.picture())).toList();
    return run(
        board,
        chip,
        dark.map(range -> calibration.withDarkPixels(0, range.size() - 1)).orElse(calibration),
        (light, colour) -> camera.only(kept, camera.capture(light, colour)));
  }

  /** Runs a calibration as a job of the board. */
  public static <C> Calibrated<C> run(
      Board board, Chip<C> chip, Calibration calibration, LineSource source) {
    return board.atomically(
        () -> {
          Registers<C> registers = board.registers(chip);
          calibration.check(registers.known());
          return registers.job("A calibration", device -> calibration.run(device, source));
        });
  }

  public static <C> Report report(Calibrated<C> result) {
    Chip<C> chip = result.after().chip();
    List<Field.Stored<? super C, ?>> fields =
        ImagingOptions.changed(result.before(), result.after());
    List<String> lines = new ArrayList<>(Reports.fields(result.after(), fields));
    Columns columns =
        new Columns()
            .add("", "Black", "White")
            .add("target", "" + result.targets().black(), "" + result.targets().white());
    Json colours = new Json();
    for (Calibrated.Channel channel : result.channels()) {
      columns.add(
          Names.of(channel.colour()),
          Quantity.fixed(channel.black(), 0),
          Quantity.fixed(channel.white(), 0));
      colours.put(
          Names.of(channel.colour()),
          new Json().put("black", channel.black()).put("white", channel.white()));
    }
    lines.addAll(columns.lines());
    lines.add(
        "Calibrated the "
            + chip
            + " in "
            + Numbers.count(result.captures(), "capture")
            + (result.clippedPixels() == 0
                ? ""
                : ", but the white line clips in " + Numbers.count(result.clippedPixels(), "pixel"))
            + ". The levels are measured at the final settings.");
    if (result.channels().size() == 1) {
      lines.add(
          "Only "
              + Names.of(result.channels().get(0).colour())
              + " is in use. For all three colours, give --line-by-line.");
    }
    return Report.of(
        lines,
        () ->
            Json.about(chip)
                .put("captures", result.captures())
                .put(
                    "targets",
                    new Json()
                        .put("black", result.targets().black())
                        .put("white", result.targets().white()))
                .put("colours", colours)
                .put("clipped_pixels", result.clippedPixels())
                .put("warning", result.warning().map(Wording::forCommands).orElse(null))
                .put("fields", Reports.fieldsJson(result.after(), fields)));
  }
}
