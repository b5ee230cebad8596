package dev.wmafe.bringup.shared.command;

import java.util.List;
import java.util.Map;

/** The options that every command takes, before or after its name. */
public final class CommonOptions {
  public static final Syntax.Option CHIP =
      new Syntax.Option("--chip", "CHIP", "Default: AFE_CHIP.");
  public static final Syntax.Option PORT =
      new Syntax.Option(
          "--port",
          "PORT",
          "ft232h:, ft232h:SERIAL, serial:DEVICE, mock:, mock:NAME or server:, with options such as"
              + " ?sck=6MHz. Default: AFE_PORT.");
  public static final Syntax.Option JSON =
      Syntax.Option.flag("--json", "Print the result as JSON.");
  public static final Syntax.Option FORCE =
      Syntax.Option.flag("--force", "Send what the datasheet forbids.");
  public static final Syntax.Option RECORD =
      new Syntax.Option("--record", "FILE", "Log the USB traffic, for --port replay:FILE.");
  public static final Syntax.Option VERBOSE =
      Syntax.Option.flag("--verbose", "Log each frame, decoded, and show stack traces.");
  public static final Syntax.Option HELP = Syntax.Option.flag("--help", "Show this help.");
  public static final Syntax.Option VERSION = Syntax.Option.flag("--version", "Show the version.");

  /** All but {@link #VERSION}, which goes with no command. */
  public static final List<Syntax.Option> ALL =
      List.of(CHIP, PORT, JSON, FORCE, RECORD, VERBOSE, HELP);

  /** The flags that have a one-letter form, as in {@code -v}. */
  public static final Map<Character, Syntax.Option> BY_LETTER =
      Map.of('v', VERBOSE, 'h', HELP, 'V', VERSION);

  private CommonOptions() {}
}
