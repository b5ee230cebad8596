package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.Clocks;
import dev.wmafe.Colour;
import dev.wmafe.Field;
import dev.wmafe.Snapshot;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.ClockOptions;
import dev.wmafe.bringup.shared.command.Columns;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.bringup.shared.command.Reports;
import dev.wmafe.bringup.shared.command.Step;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.bringup.shared.command.Verb;
import dev.wmafe.chips.Edge;
import dev.wmafe.modes.ColourMode;
import dev.wmafe.modes.Mode;
import dev.wmafe.modes.ModeRequest;
import dev.wmafe.modes.Preset;
import dev.wmafe.modes.Sensor;
import dev.wmafe.shared.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** {@code afe mode}. */
final class ModeVerb implements Verb {
  private static final Syntax.Option SENSOR =
      new Syntax.Option("--sensor", "ccd|cis", "A CCD is sampled with CDS, a CIS without.");
  private static final Syntax.Option COLOUR =
      new Syntax.Option(
          "--colour",
          "pixel|line|mono|red_green",
          "Three colours a pixel, one a line, one only, or two a pixel.");
  private static final Syntax.Option INPUT =
      new Syntax.Option(
          "--input",
          "red|green|blue",
          "The channel for mono, or the one pin that all colours arrive on.");
  private static final Syntax.Option AUTO_CYCLE =
      Syntax.Option.flag(
          "--auto-cycle", "Line by line, pulses on the clamp pin step through the colours.");
  private static final Syntax.Option DETECT =
      new Syntax.Option(
          "--vsmp-detect",
          "rising|falling",
          "Sample from this edge of any pixel-rate clock on VSMP.");
  private static final Syntax.Option DELAY =
      new Syntax.Option("--vsmp-delay", "0-7", "MCLK periods after that edge.");
  private static final Syntax.Option POWER_SAVE =
      Syntax.Option.flag("--power-save", "Power down the channels that are not used.");
  private static final Syntax.Option LEGACY =
      Syntax.Option.flag("--legacy", "On a chip with two timings, take the older: modes 1 to 6.");
  private static final Syntax.Option DRY_RUN =
      Syntax.Option.flag("--dry-run", "Print the settings and send nothing.");
  private static final List<Syntax.Option> REQUIRED =
      List.of(SENSOR, COLOUR, ClockOptions.MCLK, ClockOptions.PIXEL_RATE);

  @Override
  public String name() {
    return "mode";
  }

  @Override
  public Syntax syntax() {
    return Syntax.of(
            "Pick the operating mode for a sensor and clocks, and set its fields.",
            "With no options it lists the chip's modes.",
            "Example: afe mode --sensor ccd --colour pixel --mclk 24MHz --pixel-rate 4MHz")
        .with(
            SENSOR,
            COLOUR,
            ClockOptions.MCLK,
            ClockOptions.PIXEL_RATE,
            INPUT,
            AUTO_CYCLE,
            DETECT,
            DELAY,
            POWER_SAVE,
            LEGACY,
            DRY_RUN,
            Syntax.NO_VERIFY);
  }

  @Override
  public Step parse(Arguments arguments) {
    Chip<?> chip = arguments.chip();
    if (syntax().options().stream().noneMatch(arguments::has)) {
      return context -> table(chip);
    }
    String missing =
        REQUIRED.stream()
            .filter(option -> !arguments.has(option))
            .map(option -> option.name() + " " + option.label())
            .collect(Collectors.joining(", "));
    if (!missing.isEmpty()) {
      throw AfeException.invalid("To pick a mode, also give " + missing + ".");
    }
    return select(chip, request(arguments), arguments);
  }

  private static ModeRequest request(Arguments arguments) {
    Clocks clocks = ClockOptions.of(arguments);
    ModeRequest request =
        ModeRequest.of(
            arguments.choice(SENSOR, Sensor.values()).orElseThrow(),
            arguments.choice(COLOUR, ColourMode.values()).orElseThrow(),
            clocks.mclk().orElseThrow(),
            clocks.pixelRate().orElseThrow());
    request = arguments.choice(INPUT, Colour.values()).map(request::withInput).orElse(request);
    request = arguments.has(AUTO_CYCLE) ? request.withAutoCycle() : request;
    request = arguments.has(POWER_SAVE) ? request.withPowerSaving() : request;
    request = arguments.has(LEGACY) ? request.withLegacyTiming() : request;
    Optional<Integer> delay =
        arguments.option(
            DELAY,
            text ->
                Numbers.parseCode(text)
                    .orElseThrow(() -> AfeException.invalid("Give a whole number from 0 to 7.")));
    Optional<Edge> edge = arguments.choice(DETECT, Edge.values());
    if (delay.isPresent() && edge.isEmpty()) {
      throw AfeException.invalid(
          "--vsmp-delay has no effect without --vsmp-detect. Give both, or neither.");
    }
    return edge.isPresent() ? request.withVsmpDetect(edge.get(), delay.orElse(0)) : request;
  }

  private static <C> Step select(Chip<C> chip, ModeRequest request, Arguments arguments) {
    Preset<C> preset = chip.preset(request);
    UnaryOperator<Report> headed =
        report -> {
          List<String> lines = new ArrayList<>(List.of(chip + " " + preset.mode()));
          lines.addAll(report.lines());
          return Report.of(lines, () -> report.json().get().put("mode", preset.mode().number()));
        };
    if (arguments.has(DRY_RUN)) {
      Snapshot<C> state = chip.defaults().with(preset.settings());
      Set<Field.Stored<? super C, ?>> fields = SetVerb.fieldsOf(chip, preset.settings());
      return context ->
          headed.apply(
              Report.of(
                  Reports.fields(state, fields),
                  () -> Json.about(chip).put("fields", Reports.fieldsJson(state, fields))));
    }
    Step set = SetVerb.setting(chip, preset.settings(), arguments);
    return Step.of(set::foresee, context -> headed.apply(set.run(context)));
  }

  private static Report table(Chip<?> chip) {
    Columns columns =
        new Columns()
            .add("Mode", "Colour", "MCLK:VSMP", "Allows CDS", "MCLK up to", "Pixel rate up to");
    for (Mode mode : chip.modes()) {
      columns.add(
          Integer.toString(mode.number()),
          List.of("line, mono", "red_green", "pixel").get(mode.channels() - 1),
          mode.usesBothEdges()
              ? mode.ratio() + ":1 or more"
              : mode.runsAt(10) ? "8:1, 10:1, ..." : mode.ratio() + ":1",
          mode.allowsCds() ? "yes" : "no",
          mode.fastestMclk().toString(),
          mode.fastestPixelRate().toString());
    }
    if (chip.modes().stream().anyMatch(Mode::usesBothEdges)) {
      columns.add("Modes 11 to 13 put a byte on each edge of MCLK. The others need --legacy.");
    }
    return Report.of(
        columns.lines(),
        () ->
            Json.about(chip)
                .put(
                    "modes",
                    Json.each(
                        chip.modes(),
                        mode ->
                            new Json()
                                .put("mode", mode.number())
                                .put("pixel_by_pixel", mode.pixelByPixel())
                                .put("channels", mode.channels())
                                .put("both_edges", mode.usesBothEdges())
                                .put("ratio", mode.ratio())
                                .put("cds", mode.allowsCds())
                                .put("max_mclk_hz", Math.round(mode.fastestMclk().hertz())))));
  }
}
