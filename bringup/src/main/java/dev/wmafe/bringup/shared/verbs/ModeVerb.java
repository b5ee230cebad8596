package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.Clocks;
import dev.wmafe.Colour;
import dev.wmafe.Field;
import dev.wmafe.Frequency;
import dev.wmafe.Snapshot;
import dev.wmafe.board.shared.Board;
import dev.wmafe.bringup.Profile;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.ClockOptions;
import dev.wmafe.bringup.shared.command.Columns;
import dev.wmafe.bringup.shared.command.CommandContext;
import dev.wmafe.bringup.shared.command.Destination;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.bringup.shared.command.Pipes;
import dev.wmafe.bringup.shared.command.Preflight;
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
import dev.wmafe.shared.rules.MclkRange;
import dev.wmafe.shared.text.Numbers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** {@code afe mode}. */
final class ModeVerb implements Verb {
  private static final Logger LOG = LoggerFactory.getLogger(ModeVerb.class);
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
      List.of(SENSOR, COLOUR, ClockOptions.PIXEL_RATE);

  @Override
  public String name() {
    return "mode";
  }

  @Override
  public Syntax syntax() {
    return Syntax.of(
            "Pick the operating mode for a sensor and clocks, and set its fields.",
            "With no options it lists the chip's modes. With no --mclk it suggests one, and sends"
                + " nothing.",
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
            ImagingOptions.SAVE,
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
    Clocks clocks = ClockOptions.of(arguments);
    Frequency pixelRate = clocks.pixelRate().orElseThrow();
    return clocks.mclk().isPresent()
        ? select(chip, request(arguments, clocks.mclk().get(), pixelRate), arguments)
        : suggest(chip, pixelRate, arguments);
  }

  /** Sends and saves nothing: only the user knows which clock the board has. */
  private static Step suggest(Chip<?> chip, Frequency pixelRate, Arguments arguments) {
    MclkReport suggestions =
        new MclkReport(
            chip,
            pixelRate,
            MclkRange.fitting(chip, pixelRate, mclk -> request(arguments, mclk, pixelRate)));
    if (arguments.has(ImagingOptions.SAVE)) {
      throw AfeException.invalid(
          "The mode depends on MCLK, so there is no profile to save yet. With --save, "
              + suggestions.remedy());
    }
    if (arguments.has(DRY_RUN)) {
      return context -> suggestions.report();
    }
    return new Step() {
      @Override
      public Report runAlone(CommandContext context) {
        return run(context);
      }

      /** The lines after it would go on as if the mode had been set. */
      @Override
      public void foresee(Preflight preflight) {
        throw AfeException.invalid(
            "This line would set no mode. In a script, " + suggestions.remedy());
      }

      @Override
      public Report run(CommandContext context) {
        return suggestions.report();
      }
    };
  }

  private static ModeRequest request(Arguments arguments, Frequency mclk, Frequency pixelRate) {
    ModeRequest request =
        ModeRequest.of(
            arguments.choice(SENSOR, Sensor.values()).orElseThrow(),
            arguments.choice(COLOUR, ColourMode.values()).orElseThrow(),
            mclk,
            pixelRate);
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
    Optional<Destination> save = ImagingOptions.save(arguments);
    Step step =
        arguments.has(DRY_RUN)
            ? dryRun(chip, preset, request.clocks(), save)
            : saving(
                SetVerb.setting(chip, preset.settings(), arguments), chip, request.clocks(), save);
    return Step.of(step::foresee, context -> framed(step.run(context), chip, preset.mode(), save));
  }

  /** Puts the mode before the fields, and the file after them. */
  private static Report framed(Report fields, Chip<?> chip, Mode mode, Optional<Destination> save) {
    List<String> lines = new ArrayList<>(List.of(chip + " " + mode));
    lines.addAll(fields.lines());
    save.ifPresent(out -> lines.add("Saved the profile to " + out + "."));
    return Report.of(
        lines,
        () -> {
          Json json = fields.json().get().put("mode", mode.number());
          save.ifPresent(
              out -> json.put("file", out.file().map(Path::toString).orElse(Pipes.NAME)));
          return json;
        });
  }

  private static <C> Step dryRun(
      Chip<C> chip, Preset<C> preset, Clocks clocks, Optional<Destination> save) {
    Snapshot<C> state = chip.defaults().with(preset.settings());
    Set<Field.Stored<? super C, ?>> fields = SetVerb.fieldsOf(chip, preset.settings());
    Profile<C> profile = Profile.of(state, clocks);
    return Step.of(
        preflight ->
            save.flatMap(Destination::file)
                .ifPresent(file -> preflight.willSave(file, Optional.of(profile), false)),
        context -> {
          save.ifPresent(out -> saveOver(out, profile, List.copyOf(fields)));
          return Report.of(
              Reports.fields(state, fields),
              () -> Json.about(chip).put("fields", Reports.fieldsJson(state, fields)));
        });
  }

  private static void saveOver(
      Destination out, Profile<?> profile, List<? extends Field<?, ?>> fields) {
    List<String> replaced = Overwrite.save(out, profile, fields);
    if (!replaced.isEmpty()) {
      LOG.warn(
          "{} had {}, which this profile has replaced. A dry run starts from the chip's defaults:"
              + " to keep a profile's other settings, apply it and leave out --dry-run.",
          out,
          String.join(", ", replaced));
    }
  }

  /** After the change, saves all that the chip then holds. */
  private static Step saving(Step set, Chip<?> chip, Clocks clocks, Optional<Destination> save) {
    return Step.of(
        preflight -> {
          set.foresee(preflight);
          save.ifPresent(out -> SaveVerb.foresee(preflight, chip, clocks, out));
        },
        context -> {
          Report report = set.run(context);
          save.ifPresent(
              out -> saveChip(context.board(), context.registers(chip).known(), clocks, out));
          return report;
        });
  }

  private static void saveChip(Board board, Snapshot<?> state, Clocks clocks, Destination out) {
    Profile<?> profile = Profile.of(state, clocks);
    try {
      out.save(board.coupling().<Profile<?>>map(profile::withCoupling).orElse(profile));
    } catch (AfeException e) {
      throw new AfeException(e.kind(), e.getMessage() + Report.whatStays(board), e);
    }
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
