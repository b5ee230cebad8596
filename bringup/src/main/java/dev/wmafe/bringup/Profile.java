package dev.wmafe.bringup;

import dev.wmafe.AfeException;
import dev.wmafe.Change;
import dev.wmafe.Chip;
import dev.wmafe.Clocks;
import dev.wmafe.Coupling;
import dev.wmafe.Device;
import dev.wmafe.Finding;
import dev.wmafe.Frequency;
import dev.wmafe.Snapshot;
import dev.wmafe.WriteOption;
import dev.wmafe.bringup.internal.export.CSender;
import dev.wmafe.bringup.internal.export.ExportedWrites;
import dev.wmafe.bringup.internal.export.TableFormats;
import dev.wmafe.bringup.internal.export.VerilogSender;
import dev.wmafe.bringup.internal.text.CarryOver;
import dev.wmafe.bringup.internal.text.ProfileParser;
import dev.wmafe.bringup.internal.text.ProfilePrinter;
import dev.wmafe.bringup.internal.text.ProfileSaver;
import dev.wmafe.bringup.internal.text.ProfileText;
import dev.wmafe.bringup.internal.text.Source;
import dev.wmafe.pixels.SensorLayout;
import dev.wmafe.shared.roles.Setup;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A whole state of a chip, and the board's clocks, as a TOML file. Immutable. A file may be up to
 * 16 MiB; any mistake in it is an {@link AfeException} that names the line.
 *
 * @param <C> the chip
 */
public final class Profile<C> {
  private final ProfileText<C> contents;

  private Profile(ProfileText<C> contents) {
    this.contents = contents;
  }

  /** Reads a profile for whichever chip it names. */
  public static Profile<?> read(Path file) {
    return new Profile<>(new ProfileParser(Source.read(file)).parse());
  }

  /** Reads a profile's text. {@code name} is what messages call it. */
  public static Profile<?> parse(String name, String toml) {
    return new Profile<>(new ProfileParser(Source.of(name, toml)).parse());
  }

  /** A profile of this state. */
  public static <C> Profile<C> of(Snapshot<C> state, Clocks clocks) {
    // Read-only registers are no part of a set-up.
    return new Profile<>(
        ProfileText.of(
            state.chip().defaults().after(state.writes()),
            clocks,
            Optional.empty(),
            Optional.empty(),
            ""));
  }

  /** This profile with another description. */
  public Profile<C> withDescription(String description) {
    return new Profile<>(ProfileText.of(state(), clocks(), coupling(), sensor(), description));
  }

  /** This profile for a board whose sensor is coupled in this way. */
  public Profile<C> withCoupling(Coupling coupling) {
    return new Profile<>(
        ProfileText.of(state(), clocks(), Optional.of(coupling), sensor(), description()));
  }

  /** This profile for a board with this sensor. */
  public Profile<C> withSensor(SensorLayout sensor) {
    return new Profile<>(
        ProfileText.of(state(), clocks(), coupling(), Optional.of(sensor), description()));
  }

  /**
   * This profile, typed for the chip that it should be for.
   *
   * @throws AfeException if it is for another; the message lists what does not carry over
   */
  @SuppressWarnings("unchecked") // the chip is compared
  public <D> Profile<D> forChip(Chip<D> chip) {
    if (!chip().equals(chip)) {
      throw CarryOver.refusal(contents, chip);
    }
    return (Profile<D>) this;
  }

  /** The chip that the profile is for. */
  public Chip<C> chip() {
    return state().chip();
  }

  /** The chip's defaults with the profile's fields on top. */
  public Snapshot<C> state() {
    return contents.state();
  }

  /** The clocks, as far as the profile gives them. */
  public Clocks clocks() {
    return contents.clocks();
  }

  /** How the board couples its sensor, if the profile says. */
  public Optional<Coupling> coupling() {
    return contents.coupling();
  }

  /** The board's sensor, if the profile has a {@code [sensor]} table. */
  public Optional<SensorLayout> sensor() {
    return contents.sensor();
  }

  /** The author's own words, or nothing. */
  public String description() {
    return contents.description();
  }

  /** The rules that the profile breaks, and its settings that have no effect. */
  public List<Finding> findings() {
    return findings(clocks());
  }

  /** As {@link #findings()}, on a board with these clocks. */
  public List<Finding> findings(Clocks clocks) {
    List<Finding> findings = new ArrayList<>(state().findings(clocks));
    new Setup<>(state(), coupling().orElse(Coupling.DC))
        .floatingInput()
        .map(why -> new Finding(Finding.Severity.WARNING, "floating-input", "coupling", why))
        .ifPresent(findings::add);
    return List.copyOf(findings);
  }

  /** The line of the file that one of its findings is about, or 0 if there is none. */
  public int lineOf(Finding finding) {
    return contents.lineOf(finding);
  }

  /** Brings a chip to this state in one exchange with no reset, and tells the device the clocks. */
  public Change<C> applyTo(Device<C> device, WriteOption... options) {
    return device.exclusively(
        () -> {
          Clocks before = device.clocks();
          device.setClocks(clocks().orElse(before));
          try {
            return device.apply(state(), options);
          } catch (AfeException e) {
            device.setClocks(before);
            throw e;
          }
        });
  }

  /** The profile as commented TOML that gives every register byte back exactly. */
  public String toToml() {
    return ProfilePrinter.print(contents);
  }

  /**
   * Saves this state atomically. A new file gets {@link #toToml}. In a profile for the same chip
   * only the values that differ are changed: its comments and layout stay, and so do its
   * description, coupling, sensor and each clock unless this profile has its own. Any other text
   * stays at the end, commented out, and a file that is not text is copied to {@code NAME.old}.
   */
  public void save(Path file) {
    ProfileSaver.save(contents, file);
  }

  /**
   * The writes of {@link #applyTo} as a table for firmware, or as code that sends them. A {@link
   * ExportFormat#VERILOG_SENDER} is made for 1 GHz, and so has legal timing at any clock up to
   * that.
   *
   * @param name an identifier for the table's name to start with, such as {@code afe}
   */
  public String export(ExportFormat format, String name) {
    ExportedWrites table = new ExportedWrites(state(), description(), name);
    return switch (format) {
      case C -> TableFormats.toC(table);
      case VERILOG -> TableFormats.toVerilog(table);
      case CSV -> TableFormats.toCsv(table);
      case JAVA -> TableFormats.toJava(table);
      case C_SENDER -> CSender.print(table);
      case VERILOG_SENDER -> VerilogSender.print(table, VerilogSender.FASTEST_CLOCK);
    };
  }

  /**
   * A {@link ExportFormat#VERILOG_SENDER} for a known clock.
   *
   * @param name an identifier for the module's name to start with, such as {@code afe}
   * @param clock the rate of the module's own clock, up to 1 GHz; it need not be the chip's MCLK
   */
  public String exportVerilogSender(String name, Frequency clock) {
    return VerilogSender.print(new ExportedWrites(state(), description(), name), clock);
  }
}
