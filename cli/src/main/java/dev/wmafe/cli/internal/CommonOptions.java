package dev.wmafe.cli.internal;

import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.Syntax;
import java.util.List;

/** The options that every command takes, before or after its name. */
final class CommonOptions {
  static final Syntax.Option CHIP = new Syntax.Option("--chip", "CHIP", "Default: AFE_CHIP.");
  static final Syntax.Option PORT =
      new Syntax.Option(
          "--port",
          "PORT",
          "ft232h:, ft232h:SERIAL, serial:DEVICE, mock: or mock:NAME, with options such as"
              + " ?sck=6MHz. Default: AFE_PORT.");
  static final Syntax.Option JSON = Syntax.Option.flag("--json", "Print the result as JSON.");
  static final Syntax.Option RECORD =
      new Syntax.Option("--record", "FILE", "Log the USB traffic, for --port replay:FILE.");

  static final List<Syntax.Option> ALL =
      List.of(
          CHIP,
          PORT,
          JSON,
          Syntax.Option.flag(Arguments.FORCE, "Send what the datasheet forbids."),
          RECORD);

  private CommonOptions() {}
}
